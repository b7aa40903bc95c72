# Makes the samples, which are committed so that building the page needs no AVR compiler.
OUT ?= .
FLAGS = -std=gnu11 -Os -Wall -Wextra -Werror -mmcu=atmega328p -DF_CPU=16000000UL -nostdlib

all: $(OUT)/parallel.hex $(OUT)/backpack.hex

$(OUT)/backpack.hex: FLAGS += -DBACKPACK

$(OUT)/%.hex: sample.c
	avr-gcc $(FLAGS) $< -o $@.elf
	avr-objcopy -O ihex $@.elf $@
	sed -i 's/\r$$//' $@
	rm $@.elf
