# What the two Unix launchers share: the choice of Java, its flags, and the class-data archive. They source this file,
# and define fail. A new process costs milliseconds, so a start that finds its archive makes few.

# Sets java.
find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; point it to Java 17 or later, or unset it"
  else
    command -v java >/dev/null || fail "java was not found; install Java 17 or later, or set JAVA_HOME"
    java=java
  fi
  # In the C locale Java reads arguments and file names as ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) export LC_ALL=C.UTF-8 ;;
  esac
}

# Sets jdk to the folder with Java's release file, or to nothing. A java that is only a shim has to be asked.
find_jdk() {
  jdk=${JAVA_HOME:-$(readlink -f -- "$(command -v java)" 2>/dev/null || :)}
  jdk=${jdk%/bin/java}
  if [ ! -r "$jdk/release" ]; then
    jdk=$(unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
      "$java" -XshowSettings:properties -version 2>&1 </dev/null | sed -n 's/^ *java\.home = //p')
    [ -n "$jdk" ] && [ -r "$jdk/release" ] || jdk=
  fi
}

# Succeeds if these arguments have a command that solves, or that lists what a solve can use, and ask for no help.
solves() {
  found=false
  for argument; do
    case $argument in
      -h | --help | -V | --version) return 1 ;;
      solve | sweep | simulate | verify | plugins | -AMPL | -s | *.nl) found=true ;;
    esac
  done
  [ "${1:-}" != check ] && $found
}

# Sets key to a checksum of all that an archive depends on. Builds are reproducible, so dates alone would not do.
find_key() {
  set -- "$jdk/lib/modules" "$home"/lib/*.jar
  key=$({
    # GNU's form, then BSD's. With a space after -f, GNU's stat would print the free space, which changes.
    stat -L -c%n,%s,%Y "$@" || stat -L -f%N,%z,%m "$@" || :
    exec cksum "$jdk/release" "$home"/lib/costate-*.jar
  } 2>/dev/null | cksum 2>/dev/null) || :
  key=${key%%[!0-9]*}
}

# Sets archive to the file for this Java and these JARs, or to nothing. A command that solves makes it if it is missing.
find_archive() {
  archive=
  case "${JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-Xshare:* | *-XX:SharedArchive* | *-XX:ArchiveClasses* | *-XX:+AutoCreateShared* | *-XX:AOT*) return 0 ;;
  esac
  [ -n "$jdk" ] && [ "${COSTATE_ARCHIVE:-}" != off ] || return 0
  find_key
  [ -n "$key" ] || return 0
  users=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
  case $users in
    '' | *:* | [!/]*) set -- "$home/cache" ;; # Java would take a colon for the start of a second archive
    *)
      # StandIns.java says why a path with a space, or the like, is the second choice.
      case $home in
        *[!A-Za-z0-9/._+-]*) set -- "$users/costate" "$home/cache" ;;
        *) set -- "$home/cache" "$users/costate" ;;
      esac
      ;;
  esac
  for folder; do
    if [ -r "$folder/$key.jsa" ]; then
      archive=$folder/$key.jsa
      return
    fi
  done
  $solving || return 0
  for folder; do
    if mkdir -p "$folder" 2>/dev/null && [ -w "$folder" ]; then
      archive=$folder/$key.jsa
      make_archive
      return
    fi
  done
}

# The user's options for Java, such as an agent, are for the command alone. No failure but an interrupt stops the start.
make_archive() {
  (
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    exec "$java" ${plugins:+"-Dcostate.plugins=$plugins"} -cp "$class_path" io.costate.cli.archive.ClassArchive "$archive"
  ) </dev/null >/dev/null 2>&1 || [ $? != 130 ] || exit 130
}

# launch HOME PLUGINS ARGUMENT...: becomes the command, with the JARs in HOME/lib. PLUGINS is a folder, or empty.
launch() {
  home=$1
  plugins=$2
  shift 2
  # An archive fits one order of the JARs, and Java's own wildcard takes whichever the file system has.
  class_path=
  for jar in "$home"/lib/*.jar; do
    class_path=${class_path:+$class_path:}$jar
  done
  solving=false
  ! solves "$@" || solving=true
  find_jdk

  vector=
  if $solving && [ -n "$jdk" ] && [ "${COSTATE_VECTOR:-}" != off ] && grep -q jdk.incubator.vector "$jdk/release"; then
    vector='--add-modules jdk.incubator.vector'
  fi
  # Huge pages speed large stages by about a tenth. Java warns if it is asked for them where Linux has none.
  pages=
  { read -r modes </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null || modes=
  case $modes in
    *'[madvise]'* | *'[always]'*) pages=-XX:+UseTransparentHugePages ;;
  esac
  find_archive
  # An empty archive records that this Java could not make one.
  { [ -s "$archive" ] && read -r sharing <"${archive%.jsa}.flags"; } 2>/dev/null || archive= sharing=

  # JAVA_OPTS is split into words, but not expanded as file names. The JVM's own warnings must stay out of the JSON.
  set -f
  exec "$java" -Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr \
    ${archive:+"-XX:SharedArchiveFile=$archive"} $sharing $vector $pages ${plugins:+"-Dcostate.plugins=$plugins"} \
    ${JAVA_OPTS:-} -cp "$class_path" io.costate.cli.Main "$@"
}
