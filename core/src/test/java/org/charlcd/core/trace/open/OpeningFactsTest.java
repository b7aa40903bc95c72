package org.charlcd.core.trace.open;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Packing, encodings and line ends, and what is said of an input that no reader takes. */
class OpeningFactsTest {
  private static final String TEXTS =
      """
      {a table}
        Time [us],Zoë
        0,1
        2,0

      {its events}
        => channels Zoë
        => 0:1 2000:0

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table);
  }

  @TestFactory
  Stream<DynamicTest> packing() {
    return facts(
        """
        An input may be gzipped, once or twice
          {a table}
          @gzip
          {@cut 0|@gzip}
          {its events}

        But not three times
          {a table}
          @gzip
          @gzip
          @gzip
          => error input: it is zipped or gzipped more often than the limit of 2

        It may be alone in a zip, beside folders and hidden files
          @file run/
          @file {.DS_Store|__MACOSX/run/._a.csv|run\\.hidden}
          @file run/a.csv
          {a table}
          {its events}

        A zip may hold a gzip, and a gzip a zip
          @file a
          {a table}
          {@gzip|@zip}
          {@zip|@gzip}
          {its events}

        A zip of several files is refused
          @file a.csv
          {a table}
          @file b.csv
          => error and holds 2 files; unpack it and give the capture among them

        A zip that is cut off is refused
          @file a.csv
          {a table}
          @zip
          @cut 30
          => error input: the session or zip is damaged or cut off

        A gzip that is cut off is used as far as it goes
          {a table}
          @gzip
          @cut 8
          {its events}
          => notice input:3: the gzip data is cut off; it is used up to there

        A gzip that is cut off within a line is told of once
          {a table}
          3,
          @cut 1
          @gzip
          @cut 8
          {its events}
          => notice input:4: the capture is cut off in this line

        A gzip with a wrong checksum is refused
          {a table}
          @gzip
          @cut 8
          @bytes long:0
          => error input: the gzip data is damaged

        So is one that ends in its header
          @bytes 1f8b08
          => error input: the gzip data is damaged: it ends too early
        """);
  }

  @TestFactory
  Stream<DynamicTest> text() {
    return facts(
        """
        A byte-order mark tells UTF-8, UTF-16 or UTF-32
          \uFEFF{a table}
          @encode {UTF-8|UTF-16LE|UTF-16BE|UTF-32LE|UTF-32BE}
          {its events}

        UTF-16 and Latin-1 need no mark
          {a table}
          @encode {UTF-16LE|UTF-16BE|ISO-8859-1}
          {its events}

        A line ends with LF, CR LF or CR, and is counted once
          Time [s],A{¶|\r¶|\r}0,1{¶|\r¶|\r}{¶|\r¶|\r}1,7
          => error input:4: column 2

        The last line needs no break
          {a table}
          @cut 1
          {its events}

        A line may have 1 MiB with its break
          #{{1048574|1048575}*x}
          init
          => {init done|error input:1: the line is longer than the limit of 1 MiB}

        An input without a line of substance is refused
          {|  ¶|# a remark}
          @cut 1
          => error input: {it is empty|it is empty|it holds nothing but comments}

        Prose is refused at its first line
          # a remark
          Dear Sir
          or Madam
          => error input:2: 'Dear Sir' does not begin a VCD, a session of sigrok or DSView, an analyser's

        10,000 lines of prose may stand before a format
          {{10000|10001}*Dear Sir¶}[0x4E+0x38+]
          => {27w38 .|error nothing in its first 10000 lines of text begins a VCD}
          => {notice no timing is judged|}

        A header without rows is refused
          Time [s],A
          => error input: it has no rows under its header

        A format that is only possible gives way to one that is sure of a later line
          {GND\t3.3V\t5.0V¶0\t0.00V\t0.00V|notes¶read|0x4E 0x38}
          more notes
          [VV][i2c.idf:1]: 0x27 TX 3C
          => 27w3C .
          => notice no timing is judged

        A line of a script or of a table further on says nothing about those before it
          @rate 1000
          A,B
          0,1
          {Time [s],C¶0,1|init}
          => error input:3: column 1

        That line is looked for in the next 256 KiB
          @rate 1000
          A,B
          0,1
          {{26200|26220}*# comment¶}
          $enddefinitions $end
          => {notice has no $timescale|error column 1: '$enddefinitions $end' is not a level}

        A format that is sure of its line does not give way
          {Time [s],A¶0,1|time_s,address,data¶0,0x27,1|; Samplerate: 1 MHz¶A,B¶0,1|init|A,B,tInc = 1e-6¶0,1|address,data,time¶a,b,c}
          [0x4E+0x38+]
          => error input:{3|3|4|2|3|2}:
        """);
  }

  @TestFactory
  Stream<DynamicTest> formatsThatAreNotRead() {
    return facts(
        """
        A file with a NUL is binary
          @bytes {00000102|00|41 00 00 41 41}
          => error input: this is a binary file, not a VCD

        FST is named, plain or packed
          @bytes {00 0000000000000149|fe long:0 long:0 1f8b}
          => error this is an FST file, which is not read; convert it with GTKWave's fst2vcd

        GHW is named, also within a gzip
          @bytes 'GHDLwave' 0a100001
          @gzip
          => error GHDL's GHW format, which is not read; run the simulation with --vcd=FILE

        A capture of Logic 1 is named
          @bytes 7f 0113010a 'Data' 20 'save2' 01
          => error Saleae Logic 1 (.logicdata)

        A capture of Logic 2 is named
          @file meta.json
          @file {digital-0.bin|analog-12.bin}
          => error Saleae Logic 2 (.sal)

        It takes both kinds of file to make one
          @file {meta.json|digital-0.bin}
          @file notes.txt
          => error holds 2 files

        A lone file of Saleae is named by its version and type
          @bytes '<SALEAE>' {int:0 int:0|int:1 int:0|int:0 int:1|int:1 int:1|int:1 int:100}
          => error {one channel of|give the folder|an analog channel|an analog channel|(.sal)}

        An export of analog channels alone is named
          @file export/analog_0.bin
          => error binary export of an analog channel

        The binary traces of Linux are named
          @bytes {170844 'tracing6' 00|'PERFILE2h' 00}
          => error give the text of '{trace-cmd report|perf script}'

        A text that only begins like one of them is read
          {GHDLwave test|PERF|<SAL}
          {a table}
          {its events}
        """);
  }
}
