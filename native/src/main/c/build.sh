#!/bin/sh
# Compiles the blitter into the classes folder $1, under the name that Library looks for.
# Without a C compiler it does nothing: the jar then has no library, and the Java blitter is used.
set -eu
cc=${CC:-cc}
if ! command -v "${cc%% *}" >/dev/null 2>&1; then
  echo "No C compiler ($cc): building without the native blitter."
  exit 0
fi
os=$(uname -s | tr '[:upper:]' '[:lower:]')
arch=$(uname -m | sed 's/^amd64$/x86_64/; s/^arm64$/aarch64/')
case $os in
  darwin) file=libcharlcd.dylib ;;
  *) file=libcharlcd.so ;;
esac
folder=$1/org/charlcd/nativeblit/$os-$arch
mkdir -p "$folder"
cd "$(dirname "$0")"
$cc -std=c11 -O3 -Wall -Wextra -Werror -fPIC -shared -o "$folder/$file" blit.c portable.c avx2.c neon.c
