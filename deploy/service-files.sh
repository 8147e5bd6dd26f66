#!/bin/sh
# Puts what the service needs into a new folder: Brim without the solver and the local broker.
# It works in a checkout, where it builds Brim unless it is given an archive, and in an unpacked archive.
set -eu
[ $# -ge 1 ] || { echo "usage: $0 NEW_FOLDER [ARCHIVE]" >&2; exit 2; }
root=$(cd "$(dirname "$0")/.." && pwd)
target=$1
mkdir "$target"

if [ $# -lt 2 ] && [ -d "$root/lib" ]; then
  cp -R "$root/bin" "$root/lib" "$target"
else
  if [ $# -lt 2 ]; then
    (cd "$root" && mvn -B -q -pl app -am package -Dmaven.test.skip -Dmaven.javadoc.skip)
    # That of an earlier version may still lie there.
    set -- "$target" "$(ls -t "$root"/app/target/brim-*.tar.gz | head -n 1)"
  fi
  tar -xzf "$2" -C "$target" --strip-components=1
  rm -r "$target/README.md" "$target/docs" "$target/examples" "$target/deploy"
fi

cd "$target/lib"
rm ortools-*.jar jna-*.jar protobuf-java-*.jar
rm kafka_2.13-*.jar kafka-server-*.jar kafka-metadata-*.jar kafka-raft-*.jar kafka-storage-*.jar kafka-tools-api-*.jar \
  kafka-*coordinator-*.jar scala-*.jar
