@echo off
rem Runs dia from an unpacked release. JAVA_HOME chooses the Java, and DIA_JAVA_OPTS adds flags for it.
setlocal
if defined JAVA_HOME goto given
set "DIA_JAVA=java.exe"
where /q java.exe && goto start
echo error: no java is on the PATH; install Java 17 or later 1>&2
exit /b 2

:given
set "DIA_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%DIA_JAVA%" goto start
echo error: JAVA_HOME has no bin\java.exe; point it at Java 17 or later 1>&2
exit /b 2

:start
set "DIA_FILES="
if "%~1 %~2"=="daemon serve" set "DIA_FILES=-Djava.nio.file.spi.DefaultFileSystemProvider=dia.cli.folders.ThreadFiles"
"%DIA_JAVA%" "@%~dp0..\lib\jvm.options" "-Ddia.plugins=%~dp0..\plugins" %DIA_JAVA_OPTS% %DIA_FILES% -jar "%~dp0..\lib\dia-cli.jar" %*
exit /b %ERRORLEVEL%
