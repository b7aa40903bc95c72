package org.charlcd.core.trace.table;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Logic 2's data table, with the frames of its I2C analyser among those of others. */
class FrameTableFactsTest {
  private static final String TEXTS =
      """
      {titles}
        name,type,start_time,duration,"ack","address","read","data"

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table);
  }

  @TestFactory
  Stream<DynamicTest> frames() {
    return facts(
        """
        A byte counts at the ninth clock of its frame, and a STOP at the start of its own
          {titles}
          "I2C","start",0.001,4e-08,,,,
          "I2C","address",0.002,9e-05,true,0x27,false,
          "I2C","data",0.003,9e-05,true,,,0x38
          "I2C","stop",0.004,9e-05,,,,
          => 3080000:27w38 4000000:.
          => precision exact
          => stops true

        A frame without a length counts at its start
          {titles}
          I2C,ADDRESS,1,,TRUE,0x27,FALSE,
          I2C,DATA,2,{|-1},TRUE,,,0x38
          => 2000000000:27w38

        A repeated START ends a write, and read is true for a read
          {titles}
          I2C,address,1,0,true,0x27,false,
          I2C,data,2,0,true,,,0x09
          I2C,start,3,0,,,,
          I2C,address,4,0,true,0x27,true,
          I2C,data,5,0,false,,,0x7A
          => 2000000000:27w09 3000000000:. 5000000000:27r7A

        An address with ack false is unanswered
          {titles}
          I2C,address,1,0.009,false,0x27,false,
          => 1008000000:27w?

        Data before the first address, or after a STOP, belongs to nobody
          {titles}
          I2C,data,0,0,true,,,0x01
          I2C,address,1,0,true,0x27,false,
          I2C,data,2,0,true,,,0x02
          I2C,stop,3,0,,,,
          I2C,data,4,0,true,,,0x1234
          => 27w02 .

        Frames of other analysers and of other types are skipped
          {titles}
          LCD,address,1,0,true,0x27,false,
          Async Serial,data,2,0,,,,0x1234
          MDIO,start,3,0,,,,
          MDIO,register,3,0,,0x1234,,
          LCD,error,4,0,,,,
          LCD,data,5,0,,,,0x3C
          => 27w3C

        Without names, only data with an acknowledge is of I2C
          type,start_time,address,data{,ack|}
          address,1,0x27,{,true|}
          data,2,,0x41{,|}
          data,3,,0x38{,true|}
          => {|27w41 }27w38

        A STOP on one bus ends nothing on another, and overlapping frames do not take the time back
          {titles}
          LCD,address,1,0,true,0x27,false,
          Sensors,address,1,0,true,0x68,false,
          Sensors,data,2,9,true,,,0x01
          LCD,data,3,0,true,,,0x38
          Sensors,stop,11,0,,,,
          LCD,stop,12,0,,,,
          => 10000000000:68w01 10000000000:27w38 12000000000:.

        The first 64 analysers are read
          {titles}
          {{63|64}*bus %i,address,1,0,true,0x68,false,¶}LCD,address,1,0,false,0x27,false,
          => {27w?|nothing}

        In the radix ASCII, a cell is quoted as CSV has it
          {titles}
          I2C,start,0,0,,,,
          I2C,address,1,0,true,"'",false,
          I2C,data,2,0,true,,,{8|"8"|","|""\""|" "| |\\xF8| "8" }
          => 27w{38|38|2C|22|20|20|F8|38}

        A bare quote swallows no cells
          {address,type,data|data,type,address},start_time
          {',address,|,address,"},1
          {,data,"|",data,},2
          => 2000000000:{27|22}w22

        Frames are in the order of their starts
          {titles}
          I2C,address,2,0,true,0x27,false,
          I2C,data,1,0,true,,,0x38
          => error input:3: time goes backwards, to 1

        A table without I2C is refused
          {name,type,start_time,address,data|name,type,start_time,mosi,data|type,start_time,address}
          SPI,result,1,,0x41
          => error input: this table of Logic 2 has no {I2C address among|address and data|address and data}
        """);
  }
}
