package org.charlcd.core.trace.script;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Scripts, as docs/inputs.md describes them. */
class ScriptFactsTest {
  @TestFactory
  Stream<DynamicTest> commands() {
    return FactTable.of(
        """
        Each command may begin a script
          {init|cmd 0x38|data 65|text "A"|nibble 3|status|read}
          => {init|C38|D41|D41|n3|status|read} done

        So may each setting
          {wait 2ms|pace 24us|pace auto|backlight on|backlight off}
          => {pause(2000000)|pace(24000)|pace(when ready)|backlight(true)|backlight(false)} done

        select chooses controllers, as bits
          select {1|2|both}
          => select({1|2|3}) done

        A number is decimal, hex or binary, and several may follow each other, with commas too
          cmd 0x80 0X0e 0
          data 0x41, 66, 0b101 255 010
          => C80 C0E C00 D41 D42 D05 DFF D0A done

        A nibble may be a bare hex digit
          nibble c
          nibble 3 F 0x2 12 0b1000
          => nC n3 nF n2 nC n8 done

        A number must be in its range
          init
          {cmd 256|data 0x100|nibble 16|data -1|data a|cmd 0b2}
          => error input:2: expected a number from 0 to {255|255|15|255|255|255}, such as 12 or 0x0C, not
          => error '{256|0x100|16|-1|a|0b2}'

        A command that sends needs a number
          {cmd|data|nibble}
          => error input:1: expected a number from 0 to

        A time may have a space before its unit, and 0 needs none
          wait {1.5 ms|40us|40 µs|2s|0}
          => pause({1500000|40000|40000|2000000000|0}) done

        A time has a unit, and is not negative
          init
          {wait 5|wait -1ms|pace -1ns|pace slow}
          => error input:2: {'5' is not a time|a time cannot be negative|a time cannot be|'slow' is not}

        A setting has only its own values
          init
          {select 3|backlight dim|select}
          => error input:2: expected {1, 2 or both|on or off|1, 2 or both}

        Nothing may follow a command's arguments
          init
          {status 1|text "A" "B"|backlight on off}
          => error input:2: unexpected text after {status|text|backlight}

        An unknown command is refused with the list of all
          init
          print "A"
          => error input:2: unknown command 'print'; there are init, cmd, data, text, nibble, status,
          => error status, read, wait, pace, select, backlight

        Commands match in any case, between any white space
          \tINIT
          Cmd\u00A00x01\uFEFF
          => init C01 done

        A comment begins at a # anywhere outside a text
          # a greeting¶
          init# start
          data 65# one
          text "#1" # two
          => init D41 D23 D31 done
        """);
  }

  @TestFactory
  Stream<DynamicTest> texts() {
    return FactTable.of(
        """
        A text is sent in the ROM's codes, with its case and spaces
          text{ |}" a°"
          => D20 D61 DB0 done

        A text has three escapes
          text "a\\x00b\\xFe\\\\\\"c"
          => D61 D00 D62 DFE D5C D22 D63 done

        A text that is malformed is refused with the cause
          init
          text {A|“A”||"A}
          => error input:2: {expected a text in straight|expected a text|expected a text|the text has no closing}

        Only those escapes exist
          text "{\\n|\\x4g|\\xg4|\t}"
          => error {unknown escape '\\n'|needs two hex digits|needs two hex digits|the text holds a tab}

        A legacy code page is refused in a text, and not in a comment
          {init # à|text "°"}
          @encode ISO-8859-1
          => {init done|error input:1: the text is not UTF-8; save the script as UTF-8}
        """);
  }

  @TestFactory
  Stream<DynamicTest> recognition() {
    return FactTable.of(
        """
        A title that begins like a command is no script
          {Data of the bench|Text|Read me}
          => {error does not begin a VCD|error expected a text|error does not begin a VCD}

        A file named .lcd is a script, whatever its first word
          @name {a.lcd|A.LCD}
          prnt "A"
          => error :1: unknown command 'prnt'

        Unless it is a table
          @name a.lcd
          {; a comment|# a comment}
          Time[s],A
          0,1
          => 0:1

        A line of prose above a script is refused
          My greeting
          init
          => error input:1: 'My greeting' does not begin a VCD

        A command under the header of a table is no script
          Time [s],A
          read
          0,1
          => 0:1

        Comments above a script have no limit
          {10001*# sample rate: 0 Hz, they say¶¶}init
          => init done
        """);
  }
}
