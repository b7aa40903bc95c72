# find_java LEAST TOOL: sets java_home, java_version and java_major to a Java of at least that version
# which has bin/TOOL. It reads release files rather than starting a JVM. CHARLCD_JAVA_HOME allows no other.

java_fits() {
  [ -x "$1/bin/$3" ] && [ -f "$1/release" ] || return 1
  while IFS='=' read -r key value; do
    if [ "$key" = JAVA_VERSION ]; then
      java_version=${value#\"}
      java_version=${java_version%%\"*}
      java_major=${java_version%%[!0-9]*}
      java_home=$1
      [ "${java_major:-0}" -ge "$2" ]
      return
    fi
  done <"$1/release"
  return 1
}

find_java() {
  if [ -n "${CHARLCD_JAVA_HOME:-}" ]; then
    java_fits "$CHARLCD_JAVA_HOME" "$1" "$2"
    return
  fi
  for candidate in "${JAVA_HOME:-}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/*/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    java_fits "$candidate" "$1" "$2" && return
  done
  # Whatever is on the PATH may be a link or a shim, so it is asked where it lives.
  command -v java >/dev/null 2>&1 || return 1
  java_fits "$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p')" "$1" "$2"
}
