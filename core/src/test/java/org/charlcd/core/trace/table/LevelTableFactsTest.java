package org.charlcd.core.trace.table;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tables of levels, as Saleae, sigrok, DSView, WaveForms and spreadsheets write them. */
class LevelTableFactsTest {
  private static final String TEXTS =
      """
      {A and B at 1 MHz}
        ; Channels (2/8): A, B
        ; Samplerate: 1 MHz

      {a row each microsecond}
        Time (us),E
        0,0
        1,0
        2,1
        3,1

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table);
  }

  @TestFactory
  Stream<DynamicTest> cells() {
    return facts(
        """
        A row is a time and a level for each channel, and only changes are passed on
          Time [s],Channel 0,Channel 1
          -0.5,0,1
          0,0,1
          0.25,1,1
          1,1,1
          => channels Channel 0,Channel 1
          => -500000000:01 250000000:11
          => precision unknown
          => end 1000000000

        Of two rows with one time, the later counts
          Time [ns],A
          0,0
          5,1
          5,{0|z}
          => 0:0{| 5:z}

        A level may be spelt in several ways
          Time [s];A;B
          0;{0.0|0,0|FALSE|Low|L|z|U|"0"| 0 };{1.0|1,0|true|HIGH|h|1|1|"1"|\t1}
          => {0|0|0|0|0|z|x|0|0}1

        Anything else is refused, in a channel that is wanted
          @only A
          Time [s],A,B
          0,1,7
          1,{7|/|on|},0
          => error input:3: column 2{: '7' is not|: '/' is not|: 'on' is not| is missing or empty; it must be}
          => error a level: 0, 1 or X

        Cells are parted by commas, semicolons or tabs
          Time [s]{,|;|\t}A{,|;|\t}B
          0{.|,|,}5{,|;|\t}1{,|;|\t}0
          => 500000000:10

        A separator within quotes is text, and the one that makes most cells is taken
          Time [s]|"A|a"|B,b
          0|1|0
          => channels A|a,B,b

        Empty cells at the end, empty rows, comments and a repeated header are passed over
          Time [ns],A,,
          0,1,,
          ,,,
          # a remark
           "; another"
          Time [ns],A
          5,0
          => channels A
          => 0:1 5:0

        A spreadsheet's error is no comment
          Time [s],A
          0,1
          {#DIV/0!|#REF!|#NAME?|#N/A|"#VALUE!"},1
          => error input:3: column 1: '#
          => error is not a time

        A title may stand above the header
          {Data of the bench, 2024|Logic capture|Board;Rev B|Time,noon}
          Time [s],A
          0,1
          => channels A

        A title may name a bit
          Time [s],D[4],D[5],E[0]
          0,1,0,1
          => channels D[4],D[5],E

        A column without a title is named by its place
          Time [s],A
          0,1,0
          => channels A,column3

        A column with four remarks and no level is no channel
          Time [s],E,Note
          {{4|3}*%i,1,checked¶}
          => {channels E|error 'checked' is not a level}
          => {notice input: these columns hold no levels, and are left out: Note|}

        A table may have 4096 columns
          @only A
          Time [s]{{4095|4096}*,A}
          => error {it has no rows|input:1: there are more columns than the limit of 4096}

        A last row that is cut off is left out
          Time [ns],A,B
          0,1,0
          5,0
          @cut 1
          => 0:10
          => notice input:3: the capture is cut off in this line
        """);
  }

  @TestFactory
  Stream<DynamicTest> times() {
    return facts(
        """
        The title of the time gives its unit
          {Time [s]|Time[ms]|time (us)|Time in µs|t_ns|timestamp_ps|Time [sec]|microseconds|Delay [ms]|tms},A
          3000,1
          => {3000000000000|3000000000|3000000|3000000|3000|3|3000000000000|3000000|3000000000|3000000000}:1

        A unit may be spelt out, and its micro sign be Greek
          Time ({seconds|millisecond|nanoseconds|picoseconds|μs}),A
          3000,1
          => {3000000000000|3000000000|3000|3|3000000}:1

        Without a unit, times are seconds
          {Time|t|X|Timestamp},A
          2,1
          => 2000000000:1
          => notice input: the time column has no unit; it is taken as seconds

        A time may have a sign, an exponent or any number of digits, and is rounded to the nanosecond
          Time [s],A
          {+1.5e-06|-2E+0|.5|7.|1.5e-9|-1.5e-9|1.4e-9|1e-30|0.12345678950000000000|\u22121e-3|2e9},1
          => {1500|-2000000000|500000000|7000000000|2|-2|1|0|123456790|-1000000|2000000000000000000}:1

        Logic 2's dates count from the first
          Time [s],A
          2024-05-01T10:00:00.000000001+00:00,1
          2024-05-01T12:00:01.5+02:00,0
          => 0:1 1499999999:0

        Anything else is no time
          Time [s],A
          0,1
          {1.2.3|1e|1e1000|1e0001|1e1x|1e/|1e+x|5 s|-|2024-05-01T25:00:00Z|1:},1
          => error input:3: column 1: '
          => error ' is not a time

        Times end at 73 years
          {Time [s]|Time [s]|Time [s]|Sample},A
          @rate 1
          {2.4e9|-2.4e9|1e19|2400000000},1
          => error is not a time within the limit of 73 years

        Times never decrease
          Time [s],A
          2,1
          1.5,0
          => error input:3: time goes backwards, to 1.5

        The time need not come first
          {A,Time [ms]|A,Time (ms)¶-,ms|sample_en,Time [ms]}
          1,0
          0,1
          1,2
          => 0:1 1000000:0 2000000:1

        Further columns of times or of numbers are no channels
          {Sample|Trigger [s]|},Time [ms],A
          5,0,1
          6,1,0
          => channels A
          => 0:1 1000000:0

        A column with the title of a clock is a channel if it has three rows of levels and nothing else
          {A and B at 1 MHz}
          {T,B|A,sampled|X,Y|T,B}
          1,0
          1,1
          {0,1|0,1|0,1|X,1}
          => channels {T,B|A,sampled|X,Y|T,B}
          => 0:10 1000:11 2000:{0|0|0|x}1

        Further right, a lone T and a title with a unit are no clocks
          @rate 1000
          A,{T|Delay (s)}
          1,0
          => channels A,{T|Delay (s)}

        A first row may begin with a sign, a point or any digit
          ; Channels (1/8): A
          ; Samplerate: 1 MHz
          {-9|+9|9|.9e1|-.9e1},1
          10,0
          => {-9000|9000|9000|9000|-9000}:1 10000:0

        Sample numbers are timed by the rate
          {A and B at 1 MHz}
          {Sample|Sample number},A
          0,1
          5,0
          => 0:1 5000:0

        A setting of the samples is no number of theirs
          @rate 1000
          @only A
          Sample {rate|interval|period|freq|clk|clock},A
          7,1
          => 0:1

        Without times, rows are counted by the stated rate or the user's
          {; Samplerate: 500 kHz|@rate 500000}
          A,B
          1,0
          1,1
          => 0:10 2000:11
          => precision 2000 ns

        Without either, the table is refused
          A,B
          1,0
          => error input: the table has no time column and no sample rate
        """);
  }

  @TestFactory
  Stream<DynamicTest> sigrok() {
    return facts(
        """
        A comment names the channels, and a further column at the right is the trigger
          {A and B at 1 MHz}
          {|logic,logic,Trigger}
          1,0,0
          1,1,1
          0,1,0
          => channels A,B
          => 0:10 1000:11 2000:01

        A further column at the left is the time, if it goes beyond 1
          {A and B at 1 MHz}
          1,1,0
          2,1,1
          => channels A,B
          => 1000:10 2000:11

        A spreadsheet may have split, quoted and padded the comments
          "; Channels (2/8): A";;" B"; ;
          "; Samplerate: 1 MHz";;
          1;0
          => channels A,B
          => 0:10

        Times without a unit are in the longest unit that is no longer than a sample
          ; Samplerate: {1 Hz|500 Hz|1 kHz|1 MHz|2 MHz|2 GHz}
          Time,A
          4000,1
          => {4000000000000|4000000000|4000000000|4000000|4000|4}:1

        libsigrok 0.5 counts by a period that is cut to a whole number
          ; CSV generated by libsigrok {0.5.2|0.5.2|0.6.0|0.5.2}
          ; Samplerate: {24 MHz|20 MHz|24 MHz|320 kHz}
          Time,A
          984000000,1
          => {1000000000|984000000|984000000|1025000000000}:1
        """);
  }

  @TestFactory
  Stream<DynamicTest> rates() {
    return facts(
        """
        A rate may be written in many ways
          #{Sample rate:|Samplerate =|Sampling rate:,|sample rate:|Sample rate:|Sample rate:;"} \
        {1e+06Hz|1000000|1 MSa/s|1,0 MHz|0.001GHz,,|1000 kS/s";;}
          {a row each microsecond}
          => precision 1000 ns

        A rate is not read in part, nor outside 1 Hz to 1 THz
          #Sample rate: {1 x 10^6 Hz|1,000 kHz|1 000 000 Hz|1e+06 furlongs|1e9999Hz|0.9 Hz|1001 GHz}
          {a row each microsecond}
          => precision unknown
          => notice ' is no sample rate such as 2 MHz, and is passed over

        The user's rate overrides the stated one only where rows are counted
          @rate 500000
          ; Samplerate: 1 MHz
          {Sample|Time},A
          0,0
          3,1
          => 0:0 {6000|3000}:1
          => precision {2000|1000} ns
          => {notice --sample-rate overrides this|}

        It gives the precision of a table that has times and no rate
          @rate 500000
          {a row each microsecond}
          => 0:0 2000:1
          => precision 2000 ns

        The user's rate is not questioned
          @rate 2000
          #Sample rate: fast
          {a row each microsecond}
          => precision 500000 ns

        A rate gives way to even rows that are more than a tenth off
          #Sample rate: {2 Hz|900 kHz|920 kHz|1090 kHz|1120 kHz}
          {a row each microsecond}
          => precision {1000|1000|1087|918|1000} ns
          => {notice rate of 0.002 kHz, but has samples 1 µs apart|notice 900 kHz|||notice 1120 kHz}

        A table of changes may be sparser than its rate, evenly or not
          ; Samplerate: 1 MHz
          Time (us),A,B
          0,0,1
          5,1,0
          {10,0,1|50,1,0}
          => precision 1000 ns

        An uneven one may not be more than twice as dense
          ; Samplerate: {100 kHz|99 kHz}
          Time (us),E
          0,0
          5,1
          900,0
          => precision {10000 ns|unknown}
          => {|notice but has samples 5 µs apart}

        Rows of one time are no step
          ; Samplerate: 1 MHz
          Time (us),E
          0,0¶0,1¶1,1¶9,0
          => precision 1000 ns

        Only the first 4096 rows are held against the rate
          ; Samplerate: 1 MHz
          Time (ns),E
          {{4095|4096}*%i000,0¶}{4094001|4095001},1
          => precision {unknown|1000 ns}
          => {notice but has samples 1 ns apart|}
        """);
  }

  @TestFactory
  Stream<DynamicTest> waveForms() {
    return facts(
        """
        Buses and decoders of WaveForms are no channels
          #Digilent WaveForms Logic Analyzer Acquisition¶
          Time (s),I2C,Bus,SCL,SDA
          {6*%i,X,%i,1,0¶}
          => channels SCL,SDA
          => notice are left out: I2C, Bus

        A table with nothing else is refused
          #Digilent WaveForms Logic Analyzer Acquisition
          Time (s),Data
          0,5
          => error has only buses and decoders; add each line to the logic analyser as a signal
        """);
  }

  @TestFactory
  Stream<DynamicTest> gaps() {
    return facts(
        """
        Saleae's X is no data, and a gap while all channels or one that has moved have none
          Time [s],A,B
          0,X,X
          1,0,0
          2,1,0
          3,X,{X|0}
          4,0,1
          => 1000000000:00 2000000000:10 3000000000:gap 4000000000:01
          => notice a gap from 3000.000 ms to 4000.000 ms

        A channel that never has data is undriven
          Time [s],A,B
          0,0,X
          1,1,X
          => 0z 1z

        One that never moved keeps its level while it has none
          Time [s],A,B
          0,0,1
          1,1,X
          2,0,1
          => 01 11 01

        If it comes back with another level, or with its first, that is a gap and no edge
          Time [s],A,B
          0,0,{0|X|X}
          1,1,X
          2,1,{1|1|0}
          3,1,X
          4,0,X
          => {00 10 gap 11 01|0z 1z gap 11 01|0z 1z gap 10 00}
          => notice a gap from 2000.000 ms to 2000.000 ms

        A last row of X is merely the end
          Time [s],A,B
          0,0,0
          1,X,X
          => 00

        In other tables X is an unknown level, and only a whole row of them a gap
          time_ns,A,B
          0,1,0
          1,X,0
          2,X,X
          3,0,1
          => 0:10 1:x0 2:gap 3:01
          => notice a gap from 2 ns to 3 ns
        """);
  }
}
