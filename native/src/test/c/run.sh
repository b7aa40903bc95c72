#!/bin/sh
# Compares each vector path with the portable one under ASan and UBSan: AVX2 here, NEON under qemu.
set -eu
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
build() {
  "$1" -std=c11 -O2 -g -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all \
    -no-pie -I../../main/c -o "$work/$1" compare_paths.c ../../main/c/*.c
}
build gcc
"$work/gcc"
build aarch64-linux-gnu-gcc
# The leak check needs ptrace, which qemu-user lacks.
ASAN_OPTIONS=detect_leaks=0 qemu-aarch64 -L /usr/aarch64-linux-gnu "$work/aarch64-linux-gnu-gcc"
