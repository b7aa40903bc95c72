package org.charlcd.core.trace.vcd;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The Value Change Dump of IEEE 1364, section 18, and what GHDL and sigrok add to it. */
class VcdFactsTest {
  private static final String TEXTS =
      """
      {in ns}
        $timescale 1 ns $end

      {wires A and B}
        {in ns} $var wire 1 a A $end $var wire 1 b B $end $enddefinitions $end

      {bus D of 4 bits}
        {in ns} $var wire 4 d D [3:0] $end $enddefinitions $end

      {wire A}
        $var wire 1 a A $end $enddefinitions $end

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table);
  }

  @TestFactory
  Stream<DynamicTest> declarations() {
    return facts(
        """
        Any declaration may come first
          {$date today|$version 1.0|$comment hello|$scope module m|$var wire 1 b B|$timescale 1 s} $end
          {in ns} {wire A}
          => channels {A|A|A|m.A|B,A|A}

        Another word with a dollar begins no VCD
          $Id: notes $end
          => error input:1: '$Id: notes $end' does not begin a VCD

        A file may declare nothing
          $enddefinitions $end
          => notice has no $timescale
          => nothing

        A timescale is 1, 10 or 100 of a unit, with or without a space
          $timescale {1 s|10 ms|100us|1ns|10 ps|100 fs|¶  1¶  us¶} $end {wire A}
          #0 0a #30000 1a
          => 0:0 {30000000000000|300000000000|3000000000|30000|300|3|30000000}:1
          => precision exact

        Without a timescale, a tick is a nanosecond
          {wire A} #7 1a
          => 7:1
          => notice input: the VCD has no $timescale; its times are taken as nanoseconds

        What is no length of time is no timescale
          $timescale {1 parsec|0 ns|-1 ns|1000000000 s|1} $end {wire A}
          => error input:1: '{1parsec|0ns|-1ns|1000000000s|1}' is not a timescale

        A timescale may have 18 digits of nanoseconds
          $timescale 100000000 s $end {wire A} #0 0a #2 1a
          => 0:0 200000000000000000:1

        Scopes nest, and $upscope leaves the inner one
          {in ns} $scope module top $end $scope task lcd $end $var wire 1 a E $end
          $upscope $end $var reg 1 b RS $end $upscope $end $var wire 1 c RW $end $enddefinitions $end
          => channels top.lcd.E,top.RS,RW

        Scopes of one name in two places are two scopes
          {in ns} $scope module p $end $scope module m $end $var wire 1 a A $end $upscope $end
          $upscope $end $scope module m $end $var wire 1 b A $end $upscope $end $enddefinitions $end
          => channels p.m.A,m.A

        A stray $upscope or $end, a scope without a name and an unknown section do no harm
          {in ns} {$upscope $end|$end|$scope $end|$attrbegin misc 07 $end} {wire A}
          => channels A

        Keywords may be in capitals
          $TIMESCALE 1 us $end $VAR wire 1 a A $end $ENDDEFINITIONS $end
          $DUMPVARS 1a $end #1 0a
          => 0:1 1000:0

        Nets, registers and integers hold levels
          {in ns} $var {wire|reg|tri|integer|supply0|logic} 1 a A $end $enddefinitions $end #0 1a
          => 0:1

        Reals, strings, events and parameters are no channels, but their codes are known
          {in ns} $var {real|realtime|string|event|parameter} 1 n N $end {wire A}
          #0 {r1.5 n|R2e3 n|shello n|1n|b1 n} 1a
          => channels A
          => 0:1

        A variable of no bits, or of a million, is no channel
          {in ns} $var wire {0|999999|1000000} n N $end {wire A}
          => channels {A|N[999998:0],A|A}

        A code is any printable characters, also those that begin other words
          {in ns} $var wire 1 {!|~|#|$|0|b|!!|long_code|é} A $end $enddefinitions $end
          #0 0{!|~|#|$|0|b|!!|long_code|é} #1 1{!|~|#|$|0|b|!!|long_code|é}
          => 0:0 1:1

        A code is not taken for another that begins like it, or differs in case
          {in ns} $var wire 1 a A $end $var wire 1 aa B $end $var wire 1 A C $end $enddefinitions $end
          #0 0a 0aa 0A #1 1aa #2 1A #3 1a
          => 000 010 011 111

        Each of many codes has its own wire
          @only W0,W77,W299
          {in ns} {300*$var wire 1 c%i W%i $end }$enddefinitions $end
          #0 {300*0c%i }#1 1c77 #2 1c78 1c299
          => 0:000 1:010 2:011

        Two names with one code are one signal
          {in ns} $var wire 1 a E $end $var wire 1 a enable $end $enddefinitions $end
          #0 0a #1 1a
          => channels E,enable
          => 00 11

        A reference may have a range or a bit select, with or without spaces
          {in ns} $var wire {4 d D[7:4]|4 d D [4:7]|4 d D [1:-2]|4 d D[-4 : -1]|4 d D [ 3:0 ]|1 d D [5]} $end
          $enddefinitions $end
          => channels {D[7:4]|D[4:7]|D[1:-2]|D[-4:-1]|D[3:0]|D[5]}

        A vector without a range counts down to 0, and a range that does not fit is part of the name
          {in ns} $var wire 4 d D $end $var wire 8 m mem[2] $end $enddefinitions $end
          => channels D[3:0],mem[2][7:0]

        A lone bit 0 is a plain wire, unless its scope has other bits of that name
          {in ns} $var wire 1 a rs[0:0] $end $var wire 1 b e [0] $end $var wire 1 c p [0] $end
          $var wire 1 d p [1] $end $scope module m $end $var wire 1 e p [0] $end $enddefinitions $end
          => channels rs,e,p[0],p[1],m.p

        A name that is not UTF-8 is Latin-1
          {in ns} $var wire 1 a Zoë $end $enddefinitions $end
          @encode {UTF-8|ISO-8859-1}
          => channels Zoë

        A $var has a type, a width, a code and a name
          {in ns}
          $var {wire 1 a|wire one a A||wire 1234567890 a A} $end
          => error input:2: expected $var TYPE WIDTH CODE NAME $end

        An extended VCD is named as such
          $var port [7:4] <2 db $end
          => error this is an extended VCD

        Changes cannot come before $enddefinitions
          {in ns}
          #0
          => error input:2: expected a declaration such as $var, not '#0'

        The declarations must end
          {in ns} {$var wire 1 a A $end|$var wire 1|$enddefinitions}
          => error the VCD ends before $enddefinitions

        Scopes may be 256 deep
          {in ns} {{256|257}*$scope module m $end }$enddefinitions $end
          => {nothing|error deeper than the limit of 256}

        A name may have 4096 characters
          {in ns} $var wire 1 a {{4096|4097|5000}*n} $end $enddefinitions $end
          => {nothing|error limit of 4096 characters|error limit of 4096 characters}

        Names may have 16 Mi characters in all
          {in ns} $scope module {4000*n} $end
          {{4100|4200}*$scope module %i $end $upscope $end¶}$enddefinitions $end
          => {nothing|error 16 Mi in all}

        A scope that is entered for each signal counts once
          {in ns} $scope module {4000*n} $end
          {4200*$scope module m $end $upscope $end¶}$enddefinitions $end
          => nothing

        There may be 100,000 signals
          {100001*$var wire 1 a A $end¶}
          => error input:100001: there are more signals than the limit of 100000
        """);
  }

  @TestFactory
  Stream<DynamicTest> changes() {
    return facts(
        """
        A scalar is 0, 1, x or z, in either case
          {wires A and B} #0 1a 0b #1 {0|x|X|z|Z}a #2 1a
          => 0:10 1:{0|x|x|z|z}0 2:10

        Of VHDL's further values, L and H are levels and the others unknown
          {wires A and B} #0 za 0b #1 {L|l|H|h|U|u|W|w|-}a
          => z0 {0|0|1|1|x|x|x|x|x}0

        A wire has no level until it is given one
          {wires A and B} #0 1a #5 0b
          => 0:1z 5:10

        A space may stand between a scalar and its code
          {wires A and B} #0 1 a 0 b #1 0 a
          => 10 00

        Any white space parts the words
          {wires A and B} #0{ |\t|¶|\r¶|  ¶¶}0a 0b{ |\t|¶|\r¶|  ¶¶}#5{ |\t|¶|\r¶|  ¶¶}1a
          => 0:00 5:10

        A vector has its highest bit first
          {bus D of 4 bits} #0 {b1100|B0001|b1x0z|bLHZX} d
          => {1100|0001|1x0z|01zx}

        A short vector that begins with 0 or 1 is extended with 0
          {bus D of 4 bits} #0 b1111 d #1 {b1|b10|b0|b01|b1x|b0z} d
          => 1111 {0001|0010|0000|0001|001x|000z}

        A short vector that begins with x or z is extended with that
          {bus D of 4 bits} #0 b1111 d #1 {bx|bz|bX10|bZ0} d
          => 1111 {xxxx|zzzz|xx10|zzz0}

        A vector that is too long keeps its lowest bits
          {bus D of 4 bits} #0 b{70*1}0010 d
          => 0010

        A wire may change as a vector of one bit
          {wires A and B} #0 b1 a b0 b
          => 10

        A vector has only levels
          {bus D of 4 bits}
          #0 {b102|b} d
          => error input:2: '{102|}' is not a binary value

        Signals that are not wanted make no events
          @only B
          {wires A and B} #0 0a 0b #1 1a #2 xa #3 b1 a #4 1b
          => 0:0 4:1

        A real or a string is skipped with its code
          {wires A and B} #0 0a 0b {r0.5|R1|sidle|S1b} a #1 1b
          => 00 01

        The changes of one time are one event, and the last of each wire counts
          {wires A and B} #0 0a 0b #5 1a 1b 0a #5 0b 1a
          => 0:00 5:10

        A time without a change is no event, but the capture lasts until it
          {wires A and B} #0 0a 0b #5 0a #9
          => 0:00
          => end 9

        A pulse within one nanosecond is kept
          $timescale 1 ps $end {wire A} #0 0a #1200 1a #1900 0a
          => 0:0 1:1 1:0

        A capture begins at its first time
          {wires A and B} #50 0a 1b #60 1a
          => 50:01 60:11

        A time may be negative, or have decimals or leading zeros
          $timescale 1 us $end {wire A} #{-2|0.5|001} 0a #2.25 1a #3 0a
          => {-2000|500|1000}:0 2250:1 3000:0

        A time may have more digits than a long
          $timescale 1 fs $end {wire A}
          #0 0a #999999999999999999 1a #9999999999999999999 0a #10000000000000000000000 1a
          => 0:0 999999999999:1 9999999999999:0 10000000000000000:1

        A time is a number of at most 40 characters
          {wires A and B}
          #{|5x|1e3|1.2.3|00000000000000000000000000000000000000001} 1a
          => error input:2: '#{'|5x'|1e3'|1.2.3'|0000}
          => error is not a time

        Times never decrease, whichever way the one before was spelt
          {wires A and B} #0 0a 0b #10 1a {#30.5|#0000000000000000000030|#30 xb} #20 0a
          => error time goes backwards, to #20

        A time that goes back is refused at its line
          {wires A and B}
          #5 0a
          #4 1a
          => error input:3: time goes backwards, to #4

        The last time is 2 to the 61st nanoseconds
          {wires A and B} #{2305843009213693952|2305843009213693953|-2305843009213693953}
          => {end 2305843009213693952|error limit of 73 years|error limit of 73 years}

        The limit holds for a time that begins like the one before
          $timescale 1 s $end {wire A} #0 0a #2300000000 1a #2399999999 0a
          => error the time 2399999999 is beyond the limit of 73 years

        A code must be declared
          {wires A and B}
          #0 0a 0b
          #1 {1c|b1 c|r1.0 c}
          => error input:3: no $var declares the code 'c'

        A value needs a code
          {wires A and B} #0 b1
          => error a value has no signal after it

        Other words are refused
          {wires A and B}
          #0 {2a|hello}
          => error input:2: {expected a time or a change of value, not '2a'|no $var declares the code 'ello'}

        A fault in a last line without a break is only the end of a capture that was cut off
          {wires A and B}
          #0 0a 0b
          #50 1a
          #6
          @cut 1
          => 0:00 50:10
          => notice input:4: the capture is cut off in this line

        A live capture is passed on before it is waited for
          @live
          {wires A and B} #0 0a 0b #5 1a
          => 00 10 idle waits
        """);
  }

  @TestFactory
  Stream<DynamicTest> simulationCommands() {
    return facts(
        """
        $dumpvars before the first time gives the levels of time 0
          {wires A and B} $dumpvars 1a 0b $end #5 0a
          => 0:10 5:00

        Changes at time 0 replace those of $dumpvars
          {wires A and B} $dumpvars xa xb $end #0 0a 1b
          => 0:01

        Changes before the first time are of that time, unless $dumpvars holds them
          {wires A and B} {|$dumpall} 1a 0b {|$end} #5 0a
          => 5:00

        $dumpall repeats the levels, and is no event
          {wires A and B} #0 1a 0b #5 $dumpall 1a 0b $end #6 $dumpall 1a 1b $end
          => 0:10 6:11

        $dumpoff begins a gap, whose x is no level, and $dumpon ends it
          {wires A and B} #0 0a 0b #1 1a $dumpoff xa xb $end #5 $dumpon 1a 0b $end #6 0a
          => 0:00 1:10 1:gap 5:10 6:00
          => notice input: the capture has a gap from 1 ns to 5 ns; whatever was sent in it is missing

        A gap that lasts to the end is told, unless it has no length
          {wires A and B} #0 0a 0b #7 $dumpoff xa xb $end {#8 $dumpoff xa xb $end #9|}
          => 0:00
          => {notice a gap from 7 ns to its end|}

        The first gap is told, and the others are counted
          {wires A and B} #0 0a 0b #1 $dumpoff $end #2 $dumpon $end #3 $dumpoff $end #4 $dumpon $end
          => 0:00 1:gap 2:00 3:gap 4:00
          => notice a gap from 1 ns to 2 ns
          => notice input: the capture has 2 gaps in all

        A comment among the changes is skipped, and needs its $end
          {wires A and B} #0 0a 0b $comment #1 1a $dumpoff {$end|} #2 1b
          => {0:00 2:01|error '$comment' has no $end}
        """);
  }

  @TestFactory
  Stream<DynamicTest> comments() {
    return facts(
        """
        A comment of sigrok states the sample rate
          $comment Acquisition with 6/8 channels at {500 Hz|200 kHz|24 MHz|1GHz} $end {wires A and B}
          => precision {2000000|5000|42|1} ns

        The rate gives way to times that are less than half a period apart
          $comment Acquisition with 6/8 channels at 1 MHz $end {wires A and B}
          #0 0a 0b
          #0
          #{500|499} 1a
          #9000 0a
          => precision {1000|499} ns
          => {|notice input: it states a sample rate of 1000 kHz, but has samples 499 ns apart}

        Steps are measured in the timescale, from one time to the next
          $comment Acquisition with 6/8 channels at 1 MHz $end $timescale 10 ns $end {wire A}
          #1000 0a
          #{1049|1050} 1a
          => precision {490|1000} ns
          => {notice but has samples 490 ns apart|}

        The first time is no step
          $comment Acquisition with 6/8 channels at 1 MHz $end {wires A and B}
          #3 0a 0b
          #1003 1a
          => precision 1000 ns

        The rate is not questioned if the user gives one
          @rate 1000000
          $comment Acquisition with 6/8 channels at 1 MHz $end {wires A and B}
          #0 0a 0b
          #1 1a
          => precision 1000 ns

        A comment of our own describes the display, and moves the times to its origin
          $comment charlcd start=cold origin=-500ns $end {wires A and B}
          #0 0a 0b #500 1a #510 0a #520 1b
          => recorded {origin=-500ns, start=cold}
          => -500:00 0:10 10:00 20:01

        Any other comment is free text
          $comment {Acquisition of a bus at 100 kHz|Acquisition with 2/8 channels at 0 Hz|$var port} $end
          $comment {charlcd origin=5ns is wrong|by charlcd origin=5ns|charlcd =5ns} $end
          {wires A and B} #0 0a 0b
          => 0:00
          => precision exact
          => recorded {}
        """);
  }
}
