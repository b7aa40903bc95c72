package org.charlcd.core.trace.table;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Oscilloscopes' tables of volts, as their makers' sample files and headers have them. */
class VoltTableFactsTest {
  private static final String TEXTS =
      """
      {rows in seconds}
        -2e-6,3,0
        0,0,0
        2e-6,0,3

      {their events}
        => channels CH1,CH2
        => -2000:10 0:00 2000:01
        => precision 2000 ns
        => notice CH1 low under 1 V and high over 2 V, CH2 low under 1 V and high over 2 V

      {Siglent's settings}
        Record Length,Analog:8
        Sample Interval,CH1:0.000002 CH2:0.000002
        Vertical Units,CH1:V CH2:V,,
        Vertical Scale,1.00,2.00
        Horizontal Units,s,,

      {A in volts}
        Time (ns),A (V)

      {A and B in volts}
        Time (ns),A (V),B (V)

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table, "volts are taken as levels");
  }

  @TestFactory
  Stream<DynamicTest> layouts() {
    return facts(
        """
        A title may end in its unit
          {Time (s),CH1 (V),CH2 [Volts]|Time(s),CH1V,CH2V|in s,CH1 in V,CH2 in V}
          {rows in seconds}
          {their events}

        The unit may have a prefix
          Time (s),A {(mV)|(uV)|(µV)|(kV)|in mV|(Unit: mV)}
          0,0
          1,{3e3|3e6|3e6|0.003|3000|3000}
          => notice input: volts are taken as levels: A low under 1 V and high over 2 V

        PicoScope has a row of units under the names, in any language and with decimal commas
          {Time|Zeit}{,|\t}CH1{,|\t}CH2
          ({us|µs}){,|\t}(V){,|\t}(mV)¶
          {-2.0,3.0,0¶0,0,0¶2,0,3000.0|-2,0\t3,0\t0¶0\t0\t0¶2\t0\t3000,0}
          {their events}

        Rigol's DS1000E spells its units out, and may leave the first name out
          {X,CH1,CH2,|,CH1,CH2|"Channel Data","CH1","CH2"¶"Inverted = ","NO","NO"}
          {Second,Volt,Volt,|Second,Volt,Volt|"Time (s)","Voltage (V)","Voltage (V)"}
          {rows in seconds}
          {their events}

        An empty first name before a semicolon is no comment
          ;CH1;CH2
          Second;Volt;Volt
          -2e-6;3;0¶0;0;0¶2,0e-6;0;3
          {their events}

        Rigol's DS1000Z counts its rows from a start, by an increment
          X,CH1,CH2,Start,Increment,
          Sequence,Volt,Volt,-4.0e-06,2.0e-06
          1,3,0,¶2,0,0,¶3,0,3,
          {their events}

        Rigol's MSO5000 and DHO have both in their titles, and no column of numbers
          {CH1V,CH2V,t0 =-2.000000e-06, tInc = 2.000000e-06,|CH1(V),CH2(V),t0 = -2e-06s, tInc = 2e-06s}
          3,0,,¶0,0,,¶0,3,,
          {their events}

        Without a start, the first row is at 0, and the user's rate goes before the increment
          @rate {0|1000}
          CH1V,CH2V,tInc = 2e-06
          3,0¶0,3
          => 0:10 {2000|1000000}:01

        An increment is between 0 and a second
          CH1V,CH2V,tInc = {0|1|-1e-6}
          3,0
          => error no time column and no sample rate

        Siglent has settings above, and may name its sources
          {Siglent's settings}
          {Source,CH1,CH2¶Second,Volt,Volt|Source,CH1,CH2¶Second,Value,Value|Second,Volt,Volt}
          {rows in seconds}
          {their events}

        The sources may stand far above the units
          Source,SCL
          Probe,10X
          Second,Volt
          0,0¶1,3
          => channels SCL

        A setting above the units is no name
          Sample Interval,{2.0e-6|CH1:2us}
          Second,Volt
          0,0¶1,3
          => channels CH1

        Tektronix's layout has settings in three columns at the left
          Record Length,8,,Source,CH1,CH2
          Sample Interval,CH1:2e-6,,Second,Volt,Volt
          Vertical Units,V,,-2e-6,3,0
          ,,,0,0,0
          ,,,2e-6,0,3
          {their events}

        An error counts those columns too
          Record Length;8;;Source;CH1
          ;;;Second;Volt
          ;;;0;0
          ;;;1;lots
          => error input:4: column 5: 'lots' is not a voltage

        DSView names its channels by number, and states a rate in place of times
          ; Sample rate: 500 kHz
           0 (Unit: V){, 1 (Unit: mV)|}
          3.0{,0|}
          0.0{,3000|}
          => channels 0{,1|}
          => 0:1{0|} 2000:0{1|}
          => precision 2000 ns

        A row of settings under the header is passed over
          Time (s),CH1 (V),CH2 (V)
          Coupling,DC,DC
          {rows in seconds}
          {their events}

        A column of another unit leaves the others theirs
          Time,A,B
          (ms),(V),(dBu)
          0,0.1,0
          2,4.9,0
          => channels A,B
          => 0:00 2000000:10

        Files that were joined repeat both rows of their header
          {2*Time,A¶(ns),(V)¶%i0,0¶%i5,3¶}
          => 0:0 5:1 10:0 15:1

        A column without a unit is in volts if four of its values are no levels
          Time (ns),A
          0,0
          {{4|3}*1%i,3.3¶}
          => {0:0 10:1|error '3.3' is not a level}

        The longest step is the precision, unless it is more than twice the shortest
          {A in volts}
          0,0¶10,3¶{30|32},0
          => precision {20 ns|unknown}
        """);
  }

  @TestFactory
  Stream<DynamicTest> samples() {
    return facts(
        """
        A channel is low in the bottom third of its swing and high in the top third
          {A in volts}
          {9*%i,0¶}10,2¶11,2.01¶{9*2%i,3¶}30,1¶31,0.99
          => 0:0 11:1 31:0
          => notice A low under 1 V and high over 2 V

        The first level is that of the nearer side
          {A in volts}
          0,{1.6|1.9|2.1|2.4}¶{9*1%i,4¶}{9*2%i,0¶}
          => {0:0 10:1|0:0 10:1|0:1|0:1} 20:0

        Thresholds lie between the two levels, also where low is not 0, and are told in three digits
          {A in volts}
          0,{-0.04|1}¶1,{4.96|5}
          => notice A low under {1.63|2.33} V and high over {3.29|3.67} V

        A surge does not set the thresholds
          {A in volts}
          {50*0,0¶}1,15¶{50*2,3¶}
          => 0:0 1:1
          => notice A low under 1 V and high over 2 V

        A small swing needs 0.25 V, and 16 samples at each level
          {A in volts}
          {{16|16|15|16}*0,0¶}{{16|16|16|15}*5,{0.25|0.24|2.3|2.3}¶}
          => {0 1|0|1|0}
          => {|notice taken without edges: A as low|notice A as high|notice A as low}

        From 2.4 V on, one sample is a pulse
          {A in volts}
          0,0¶1,{2.4|2.39}¶2,0
          => {0 1 0|0}
          => {|notice flat or only noisy}

        A low level is at most two fifths of the high one
          {A in volts}
          0,5¶1,{2|2.1}¶2,5
          => {1 0 1|1}
          => {|notice A as high}

        A swing that ends below 0.25 V is no logic
          {A in volts}
          0,{0.25|0.2}¶1,-5
          => {1 0|0}
          => {|notice A as low}

        A flat channel is high above 1.4 V, or above the middle of a smaller swing beside it
          {A and B in volts}
          {16*0,0,{1.41|1.4|1.1|0.9}¶}{16*5,{5|5|2|2},{1.41|1.4|1.1|0.9}¶}
          => 0{1|0|1|0} 1{1|0|1|0}
          => notice input: flat or only noisy, and so taken without edges: B as {high|low|high|low}

        A small swing under a third of the largest is crosstalk
          {A and B in volts}
          0,0,0¶1,6,{2.05|1.95}¶2,0,0
          => 00 1{1|0} 00
          => {|notice B as low}

        A full swing counts down to a twentieth of the largest, as through another probe
          {A and B in volts}
          0,0,0¶1,60,{3.05|2.95}¶2,0,0
          => 00 1{1|0} 00
          => {|notice B as low}

        A sample that is over range is high, or low if it is negative
          {A in volts}
          0,0¶1,{∞|inf|+Infinity|9.9e37|1e30}¶2,{-∞|-inf|\u2212Infinity|-9.9E+37|-1e30}
          => 0 1 0
          => notice A low under 1.67 V and high over 3.33 V

        It is as high as the highest before it
          {A in volts}
          0,0¶1,30¶2,0¶3,inf¶4,inf
          => 0 1 0 1
          => notice A low under 10 V and high over 20 V

        Where a sample is missing, the last one stands
          {A and B in volts}
          0,0,0¶1,3,0¶2,{|NaN|X},3¶3,0,3
          => 00 10 11 01

        A channel may have no sample at all for a while, and is no column of remarks
          {A and B in volts}
          {4*%i,0,{NaN|}¶}9,3,{NaN|}
          => channels A,B
          => notice B as low

        Columns of levels may stand beside those of volts
          Time,A,D0
          (ns),(V),
          0,0,{1|high}¶1,3,{1|high}¶2,3,{0|low}
          => 0:01 1:11 2:10
          => notice volts are taken as levels: A low under 1 V and high over 2 V

        A last row that is cut off is left out
          {A and B in volts}
          0,0,3¶1,3,0¶2,0{|,0}
          @cut 1
          => 01 10{| 00}
          => {notice input:4: the capture is cut off in this line|}
        """);
  }
}
