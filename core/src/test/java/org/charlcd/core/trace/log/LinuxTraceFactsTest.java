package org.charlcd.core.trace.log;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The kernel's trace events i2c and smbus, as include/trace/events prints them. */
class LinuxTraceFactsTest {
  private static final String TEXTS =
      """
      {overwritten}
        # tracer: nop
        # entries-in-buffer/entries-written: 9/20   #P:4

      {another CPU}
        ##### CPU 2 buffer started ####

      {write to 27}
        i2c_write: i2c-1 #0 a=027 f=0000

      {write 1 byte}
        {write to 27} l=1

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table, "Linux stamps transfers", "no stamps in seconds");
  }

  @TestFactory
  Stream<DynamicTest> lines() {
    return facts(
        """
        The stamp ends the prefix of tracefs, trace-cmd, perf script and dmesg
          { my app-812 [001] .... 100.05: |cpus=4¶ py-8 [001] 100,050: | py 8 [1] 100.050000000: i2c:|[ 100.05] }\
        i2c_write:    i2c-1 #0 a=03e f=0200 l=2 [80-38]
          => 100050180000:3Ew80 100050270000:3Ew38 100050270000:.
          => stops true

        A trace without stamps in seconds is untimed
          {bash-1 [000] 4711: |}{write 1 byte} [38]
          => 27w38 .
          => precision untimed
          => notice input: this Linux trace has no stamps in seconds, so no timing is judged

        Case, no-break spaces and spaces between the bytes make no difference
          {I2C_WRITE: I2C-1 #0 A=027|i2c_write:\u00A0i2c-1 #0\u00A0a=27} f=0 l=2 [{3C-aF|3c af}]
          => 27w3C 27wAF .

        Comments and other events are passed over
          # {write 1 byte} [01]
          # tracer: nop
          sched_switch: prev_comm=i2c-1 prev_pid=812
          {write 1 byte} [02]
          # {write 1 byte} [03]
          spi_i2c_write: i2c-1 nonsense
          => 27w02 .

        A trace without I2C events says how to get them
          # tracer: nop
          sched_switch: prev_pid=812
          => error input: this Linux trace has no I2C events; record it again after 'echo 1 >

        An event that is not as the kernel prints it is refused
          {write 1 byte} [38]
          {write 1 byte} {[0x55hD]|[383]||[38] more}
          => error input:2: '#0 a=027
          => error is not an event as the kernel prints it

        A last line that is cut off is left out
          {write 1 byte} [38]
          {write 1 byte} [3C]
          @cut 3
          => 27w38 .
          => notice input:2: the capture is cut off in this line
        """);
  }

  @TestFactory
  Stream<DynamicTest> transfers() {
    return facts(
        """
        The messages of a transfer are joined by repeated STARTs, and a read gets its bytes from its reply
          {write 1 byte} [09]
          i2c_read: i2c-1 #1 a=027 f=0001 l=2
          i2c_write: i2c-1 #2 a=028 f=0000 l=1 [0a]
          i2c_reply: i2c-1 #1 a=027 f=0001 l=2 [80-00]
          i2c_result: i2c-1 n=3 ret=3
          => 27w09 . 27r80 27r00 . 28w0A .

        A reply whose read is not traced comes after the write
          {write 1 byte} [09]
          i2c_reply: i2c-1 #{1|0} a=027 f=0001 l=1 [80]
          => 27w09 . 27r80 .

        A read without its reply has no bytes, and is no gap
          i2c_read: i2c-1 #0 a=027 f=0001 l=2
          => .

        A reply or a result whose request is gone is passed over
          i2c_reply: i2c-1 #0 a=027 f=0001 l=1 [80]
          i2c_result: i2c-1 n=1 ret=-110
          {write 1 byte} [38]
          => 27w38 .

        I2C_M_NOSTART goes on with the message before
          {write 1 byte} [40]
          i2c_write: i2c-1 #1 a=027 f=4000 l=1 [41]
          => 27w40 27w41 .

        Ten-bit addresses are left out
          i2c_write: i2c-1 #0 {a=027 f=0010|a=080 f=0000|a=07f f=0000} l=1 [38]
          => {nothing|nothing|7Fw38 .}

        EIO, ENXIO and EREMOTEIO mean that nothing answered
          {write 1 byte} [38]
          i2c_result: i2c-1 n=1 ret={-5|-6|-121}
          => 27w38? .

        A probe that is not answered has no byte
          {write to 27} l=0 []
          i2c_result: i2c-1 n=1 ret=-121
          => 27w? .

        A device that has answered before misses the bytes that it does not answer
          [1.0] {write 1 byte} [38]
          [1.0] i2c_result: i2c-1 n=1 ret=1
          [2.0] {write 1 byte} [3c]
          [2.0] i2c_result: i2c-1 n=1 ret=-121
          => 1000180000:27w38 1000180000:. 2000090000:27w? 2000090000:.

        With EAGAIN, EBUSY, EINVAL and EOPNOTSUPP nothing was sent
          {write 1 byte} [38]
          i2c_result: i2c-1 n=1 ret={-11|-16|-22|-95}
          => nothing

        Any other error is a gap
          [0.002] {write 1 byte} [38]
          [0.003] i2c_result: i2c-1 n=1 ret=-110
          => 2000000:gap
          => notice input:2: the capture has a gap at 2.000 ms, where a transfer failed with error -110

        Bytes of a write that the trace does not show are a gap
          {write to 27} l={80|3} [38-39]
          => 27w38 27w39 . gap
          => notice where the trace shows 2 of {80|3} bytes

        Unless nothing answered
          {write to 27} l=80 [38]
          i2c_result: i2c-1 n=1 ret=-6
          => 27w38? .

        Each adapter has its own results
          {write 1 byte} [38]
          i2c_result: i2c-1 n=1 ret=1
          {write 1 byte} [3c]
          i2c_write: i2c-2 #0 a=03f f=0000 l=1 [01]
          i2c_result: i2c-2 n=1 ret=-6
          i2c_result: i2c-1 n=1 ret=1
          => 27w38 . 3Fw01? . 27w3C .

        Without results, transfers are played in the order of their requests
          {write 1 byte} [01]
          i2c_write: i2c-2 #0 a=03f f=0000 l=1 [02]
          {write 1 byte} [03]
          => 27w01 . 3Fw02 . 27w03 .

        An address on two adapters is played from the first, which is told once
          i2c_write: i2c-22 #0 a=027 f=0000 l=1 [01]
          {write 1 byte} [02]
          {write 1 byte} [03]
          => 27w01 .
          => notice address 0x27 is on i2c-22 and i2c-1, and only the first is played

        An address that fails on another adapter is not there
          {write 1 byte} [01]
          i2c_write: i2c-2 #0 a=027 f=0000 l=1 [02]
          i2c_result: i2c-2 n=1 ret=-6
          => 27w01 .

        A transfer keeps its first 1024 messages
          {write to 27} l=0 []
          {1022*i2c_write: i2c-1 #1 a=027 f=4000 l=0 []¶}
          i2c_write: i2c-1 #1023 a=027 f=4000 l=1 [01]
          i2c_write: i2c-1 #1024 a=027 f=4000 l=1 [02]
          => 27w01 .

        A live trace is played before it is waited for, unless a result is to come
          @live
          {write 1 byte} [38]
          {|i2c_result: i2c-1 n=1 ret=1}
          {write 1 byte} [3c]
          => {27w38 . 27w3C . idle waits|27w38 . idle waits 27w3C .}
        """);
  }

  @TestFactory
  Stream<DynamicTest> smbus() {
    return facts(
        """
        A write sends its command, and then its data
          smbus_write: i2c-1 a=027 f=0000 {c=8 BYTE l=0 []|c=8 BYTE_DATA l=1 [38]|c=f8 WORD_DATA l=2 [01-02]}
          => {27w08|27w08 27w38|27wF8 27w01 27w02} .

        A quick command has only its address
          smbus_write: i2c-1 a=027 f=0000 c=0 QUICK l=0 []
          smbus_result: i2c-1 a=027 f=0000 c=0 QUICK wr res={0|-6}
          => {.|27w? .}

        The count of an SMBus block is sent, and that of an I2C block is not
          smbus_write: i2c-1 a=03e f=0000 c=40 {BLOCK_DATA|I2C_BLOCK_DATA} l=3 [02-48-69]
          => 3Ew40 {3Ew02 |}3Ew48 3Ew69 .

        A read sends its command first, unless it is of a lone byte
          smbus_read: i2c-1 a=020 f=0000 c=9 {BYTE_DATA|BYTE|I2C_BLOCK_DATA}
          smbus_reply: i2c-1 a=020 f=0000 c=9 {BYTE_DATA l=1 [55]|BYTE l=1 [55]|I2C_BLOCK_DATA l=2 [01-55]}
          => {20w09 . ||20w09 . }20r55 .

        A write that the kernel does by I2C is traced twice, and played once
          smbus_write: i2c-1 a=027 f=0000 c=8 BYTE l=0 []
          {write 1 byte} [08]
          i2c_result: i2c-1 n=1 ret=1
          smbus_result: i2c-1 a=027 f=0000 c=8 BYTE wr res=0
          => 27w08 .

        So is a read
          smbus_read: i2c-1 a=027 f=0000 c=9 BYTE_DATA
          {write 1 byte} [09]
          i2c_read: i2c-1 #1 a=027 f=0001 l=1
          i2c_reply: i2c-1 #1 a=027 f=0001 l=1 [55]
          smbus_reply: i2c-1 a=027 f=0000 c=9 BYTE_DATA l=1 [55]
          => 27w09 . 27r55 .

        An I2C transfer with another address, direction or byte is one of its own
          smbus_write: i2c-1 a=027 f=0000 {c=8 BYTE|c=0 QUICK|c=8 BYTE} l=0 []
          {i2c_write: i2c-1 #0 a=026|i2c_read: i2c-1 #0 a=027|i2c_write: i2c-1 #0 a=027} f=0 l=1 {[08]||[09]}
          => {27w08 . 26w08 .|. .|27w08 . 27w09 .}

        Two like writes of one kind are two
          {2*smbus_write: i2c-1 a=027 f=0000 c=8 BYTE l=0 []¶}{write 1 byte} [09]¶{write 1 byte} [09]
          => 27w08 . 27w08 . 27w09 . 27w09 .
        """);
  }

  @TestFactory
  Stream<DynamicTest> times() {
    return facts(
        """
        With no end to go by, a byte takes nine clocks of 100 kHz
          [1.0] {write 1 byte} [38]
          => 1000180000:27w38 1000180000:.
          => precision 180000 ns
          => notice times may be off by 180 µs; only larger breaches are reported

        The quickest transfer sets the pace, and the longest the precision
          [1.0000] {write 1 byte} [01]
          [1.0004] i2c_result: i2c-1 n=1 ret=1
          [2.0000] {write to 27} l=2 [02-03]
          [2.0009] i2c_result: i2c-1 n=1 ret=1
          => 1000400000:27w01 1000400000:. 2000400000:27w02 2000600000:27w03 2000600000:.
          => precision 600000 ns

        Addresses and the bytes that are read take their share of a transfer's time
          [1.0000] smbus_read: i2c-1 a=027 f=0000 c=9 WORD_DATA
          [1.0005] smbus_reply: i2c-1 a=027 f=0000 c=9 WORD_DATA l=2 [01-02]
          [1.0005] smbus_result: i2c-1 a=027 f=0000 c=9 WORD_DATA rd res=0
          => 1000200000:27w09 1000300000:. 1000400000:27r01 1000500000:27r02 1000500000:.

        The precision is never finer than a byte at 100 kHz
          [1.00000] {write 1 byte} [01]
          [1.00005] i2c_result: i2c-1 n=1 ret=1
          => 1000050000:27w01 1000050000:.
          => precision 90000 ns

        The next stamp ends a transfer too, but no bus is slower than 1 kHz
          [1.0] {write 1 byte} [01]
          [{1.001|2.0}] {write 1 byte} [02]
          => precision {1000000|18000000} ns

        A failed transfer sets no pace, but lies within its own stamps
          [1.00000] {write 1 byte} [01]
          [1.00002] i2c_result: i2c-1 n=1 ret=-6
          [2.00000] {write 1 byte} [02]
          => 1000020000:27w01? 1000020000:. 2000180000:27w02 2000180000:.

        Each adapter has its own pace
          [1.00000] i2c_write: i2c-2 #0 a=03f f=0000 l=1 [01]
          [1.00002] i2c_result: i2c-2 n=1 ret=1
          [2.00000] {write 1 byte} [02]
          => 1000020000:3Fw01 1000020000:. 2000180000:27w02 2000180000:.

        A stamp that is out of order does not take the time back
          [2.0] {write 1 byte} [01]
          [1.0] {write 1 byte} [02]
          => 2000180000:27w01 2000180000:. 2000360000:27w02 2000360000:.
        """);
  }

  @TestFactory
  Stream<DynamicTest> lostEvents() {
    return facts(
        """
        Events that tracefs or trace-cmd lost are a gap
          {write 1 byte} [01]
          CPU:1 {[LOST 12 EVENTS]|[LOST EVENTS]|[12 EVENTS DROPPED]|[EVENTS DROPPED]}
          {write 1 byte} [02]
          => 27w01 . gap 27w02 .
          => notice input:2: the capture has a gap at 0.180 ms, where the kernel lost events

        A trace that the header calls whole has a gap where another CPU begins
          # tracer: nop
          # entries-in-buffer/entries-written: 2/2   #P:4
          {write 1 byte} [01]
          {another CPU}
          {write 1 byte} [02]
          => 27w01 . gap 27w02 .
          => notice where the kernel may have overwritten events

        An overwritten trace is played from where the last CPU begins
          {overwritten}
          {write 1 byte} [01]
          {another CPU}
          {write 1 byte} [02]
          {another CPU}
          {write 1 byte} [03]
          => 27w03 .
          => notice the kernel has overwritten its oldest events, so it is played from where it is whole

        A CPU with less than half its share of the events has not run over, and begins with a gap
          {overwritten}
          {write 1 byte} [01]
          {another CPU}
          {{3|4}*i2c_write: i2c-1 #0 a=027 f=0000 l=0 []¶}{another CPU}
          {another CPU}
          {write 1 byte} [02]
          => {27w02 .|. . . . gap 27w02 .}
          => notice has overwritten its oldest events
          => {|notice where the kernel may have overwritten events}

        What is held back is played before lost events, and before a live trace is waited for
          @live
          {overwritten}
          {write 1 byte} [01]
          {CPU:1 [LOST EVENTS]|}
          => 27w01 . {gap |}idle waits
          => notice has overwritten its oldest events
          => {notice where the kernel lost events|}
        """);
  }
}
