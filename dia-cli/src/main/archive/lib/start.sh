# How dia's Java is started. The launchers of a checkout and of a release both read this file.
# JAVA_HOME chooses the Java, and DIA_JAVA_OPTS adds flags for it, such as -Xmx8g.

fail() {
    printf 'error: %s\n' "$1" >&2
    exit 2
}

if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; point it at Java 17 or later"
else
    java=$(command -v java) || fail "no java is on the PATH; install Java 17 or later"
fi

# In an ASCII locale, or one that is not installed, Java cannot open a file whose name is not ASCII.
case $(locale charmap 2>&1) in
    '' | ANSI* | *ASCII | *' '*)
        export LC_ALL=C.UTF-8
        case $(locale charmap 2>/dev/null) in '' | UTF-8) ;; *) LC_ALL=en_US.UTF-8 ;; esac
        ;;
esac

# Archives the classes that the demo loads, in the folder $classes. If that fails, dia only starts more slowly.
archive_classes() {
    trap 'rm -rf "$classes"; exit 130' HUP INT TERM
    # The demo finds a dead daemon, and so also loads what it takes to reach a live one.
    mkdir -m 700 "$classes/demo" "$classes/demo/dia"
    : >"$classes/demo/dia/socket"
    if XDG_RUNTIME_DIR=$classes/demo "$java" "@$lib/jvm.options" "-XX:ArchiveClassesAtExit=$classes/demo/classes.jsa" -jar "$lib/dia-cli.jar" \
        demo -o "$classes/demo" >/dev/null 2>&1 </dev/null; then
        mv "$classes/demo/classes.jsa" "$classes" 2>/dev/null || true
    fi
    rm -rf "$classes/demo"
    trap - HUP INT TERM
}

# start LIB CACHE PLUGINS ARGUMENT...: runs the jars in LIB. CACHE and PLUGINS are folders, or empty for none.
start() {
    lib=$1 cache=$2 plugins=$3
    shift 3
    # A worker gives each command its caller's folder, through a file system of its own.
    files=
    [ "$*" != "daemon serve" ] || files=-Djava.nio.file.spi.DefaultFileSystemProvider=dia.cli.folders.ThreadFiles
    set -- $files -jar "$lib/dia-cli.jar" "$@"
    set -f
    # shellcheck disable=SC2086 # DIA_JAVA_OPTS is a list of words.
    set -- ${DIA_JAVA_OPTS:-} "$@"
    # Large pages make fresh images cheaper to touch. Only Linux's Java knows the flag.
    [ ! -d /sys/kernel/mm/transparent_hugepage ] || set -- -XX:+UseTransparentHugePages "$@"
    if [ -n "$cache" ]; then
        # An archive suits one Java and one copy of the jars. Of several first runs at once, one makes it.
        key=$(LC_ALL=C TZ=UTC0 ls -cinL "$java" "$lib/dia-cli.jar" | cksum)
        classes=$cache/classes-${key%% *}
        if [ ! -d "$classes" ] && mkdir -p "$cache" 2>/dev/null && mkdir "$classes" 2>/dev/null; then
            archive_classes
        fi
        [ ! -f "$classes/classes.jsa" ] || set -- "-XX:SharedArchiveFile=$classes/classes.jsa" "$@"
    fi
    terminal=false
    [ -t 2 ] && [ "${TERM:-dumb}" != dumb ] && terminal=true
    exec "$java" "@$lib/jvm.options" "-Ddia.terminal=$terminal" "-Ddia.plugins=$plugins" "-Ddia.umask=$(umask)" "$@"
}
