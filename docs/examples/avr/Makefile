# Needs gcc-avr, avr-libc and libsimavr-dev. `make run` shows the firmware's screen.
CHARLCD ?= $(firstword $(wildcard ../../../charlcd) charlcd)
SIMAVR ?= /usr/include/simavr
WARNINGS = -std=c11 -Wall -Wextra -Werror

all: target/board target/firmware.elf

run: all
	CHARLCD="$(CHARLCD)" target/board -s 0 target/firmware.elf --power-on 0 $(FLAGS)

target/board: $(wildcard board/*.[ch]) | target
	$(CC) $(WARNINGS) -D_POSIX_C_SOURCE=200809L -O2 $(CFLAGS) -isystem $(SIMAVR) \
	  -o $@ $(filter %.c,$^) -lsimavr

%.elf: %.c
	$(AVR_CC) -o $@ $<

target/firmware.elf: firmware.c | target
	$(AVR_CC) -o $@ $<

AVR_CC = avr-gcc $(WARNINGS) -Os -mmcu=atmega328p -DF_CPU=16000000UL

target:
	mkdir -p $@

.PHONY: all run
