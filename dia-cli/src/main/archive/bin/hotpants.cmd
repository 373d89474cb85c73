@echo off
rem Stands in for HOTPANTS.
call "%~dp0dia.cmd" hotpants %*
exit /b %ERRORLEVEL%
