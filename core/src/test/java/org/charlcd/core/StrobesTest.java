package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Excerpt;
import org.charlcd.core.analysis.strobe.LineHistory;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.PinHistory;
import org.charlcd.core.analysis.strobe.Pulses;
import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.analysis.strobe.StrobeLog;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pulses as data: pairs, starts, waveforms, and what is kept of a long run. */
class StrobesTest {
  private static final int RS = Pins.RS;
  private static final int RW = Pins.RW;
  private static final int NARROW = Strobes.STATED | Strobes.FOUR_BIT;
  private static final int NONE = NibblePairing.NONE;

  /** Returns words at the times 0, 10, 20 and so on. */
  private static Waveform wave(long... words) {
    Waveform wave = new Waveform(100);
    Arrays.stream(words).forEach(word -> wave.add(10L * wave.count(), word));
    return wave;
  }

  private static String text(Waveform wave) {
    StringJoiner text = new StringJoiner(" ");
    wave.play((time, word) -> text.add(time + ":" + Long.toHexString(word)));
    return text.toString();
  }

  private static Excerpt excerpt(int... strobes) {
    return new Excerpt(strobes, LongStream.range(0, strobes.length).toArray(), 0, strobes.length);
  }

  @Test
  void aFunctionSetChangesThePairing() {
    NibblePairing pairing = new NibblePairing(false);
    assertArrayEquals(
        new int[] {0x3F, RS | 0x20, 0x2F, NONE, RS | 0x41, NONE, 0x32, 0x45},
        IntStream.of(0x3F, RS | 0x20, 0x2F | Pins.E, 0x4F, RS | 0x1F, 0x30, 0x20, 0x45)
            .map(pairing::take)
            .toArray());
    assertEquals(
        List.of(RS | 0xA0, RS | 0x50),
        List.of(NibblePairing.high(RS | 0xA5), NibblePairing.low(RS | 0xA5)));
  }

  @Test
  void aPairingFollowsTheRealChipAndGoesBack() {
    NibblePairing pairing = new NibblePairing(false);
    pairing.follow(NARROW | Strobes.LOW_DUE);
    assertFalse(pairing.mismatches(RS));
    assertEquals(NONE, pairing.take(0x10));
    pairing.take(RS | 0x40);
    assertEquals(List.of(true, false), List.of(pairing.mismatches(0), pairing.mismatches(RS)));
    int state = pairing.state();
    NibblePairing copy = pairing.copy();
    pairing.follow(Strobes.STATED);
    assertFalse(pairing.fourBit() || pairing.half() || pairing.mismatches(0));
    pairing.restore(state);
    pairing.follow(0);
    assertEquals(
        List.of(RS | 0x42, RS | 0x43), List.of(pairing.take(RS | 0x20), copy.take(RS | 0x30)));
  }

  @ParameterizedTest
  @CsvSource({
    "30 30 30 20 28 0C 01 141, false, WHOLE",
    "38 0F 01, true, WHOLE",
    "28 28 0C 01, true, BEGUN",
    "20 28 0C 141 01, false, BEGUN",
    "20 28 08 01, false, BEGUN",
    "1FF 30 30, false, BEGUN",
    "01 100 30 30, false, NONE",
    "20 80 C0 10 60 28, false, NONE",
    "20, false, BEGUN",
    "0 0 0 0 0 0 0 30, true, BEGUN",
    "0 0 0 0 0 0 0 0 30, true, NONE"
  })
  void aStartIsGraded(String writes, boolean wide, StartPattern.Grade grade) {
    assertEquals(
        grade,
        StartPattern.of(
            Texts.words(writes).stream().map(word -> Integer.parseInt(word, 16)).toList(), wide));
  }

  @Test
  void aWaveformIsCutAndChangedByTime() {
    Waveform wave = wave(1, 3, 2, 6 | Events.BREAK, 4);
    assertEquals("0:1 30:8000000000000006 40:4", text(wave.without(10, 21)));
    assertEquals("0:1 10:4 20:2", text(wave.part(0, 3).changed(10, 20, word -> word + 1)));
    assertEquals(5, wave.indexAt(41));
    assertEquals(List.of(0L, 2L, 0L), List.of(wave.edges(0), wave.edges(1), wave.edges(3)));
    assertArrayEquals(new int[] {1, 2, 0}, Arrays.copyOf(wave.changes(), 3));
    assertEquals(
        List.of(3L, 7 | Events.BREAK, 10L),
        List.of(wave.moving(), wave.everHigh(), wave.sampleGrid()));
    assertEquals("0:0 10:2 30:8000000000000002", text(wave.mapped(word -> word & 2, 3)));
    Waveform copy = wave.copy();
    wave.change(50, 4);
    wave.change(50, 5);
    copy.add(60, 9);
    assertEquals(
        List.of("40:4 50:5", "40:4 60:9"), List.of(text(wave.part(4, 6)), text(copy.part(4, 6))));
    IntStream.range(0, 200).forEach(i -> wave.add(100 + i, i));
    assertEquals(List.of(100, 93L), List.of(wave.count(), wave.word(99)));
  }

  @Test
  void aWireMapMovesBitsAndRestsTheOthers() {
    WireMap map = new WireMap(new int[] {0, 5, WireMap.NONE, WireMap.NONE, 2}, 0b10101);
    assertEquals(0b10011, map.of(0b100111));
    assertEquals(
        List.of(0b00110, 0b10101),
        List.of(map.levels(0b100000, 0), map.levels(0b100000, 0b100101)));
    assertArrayEquals(new int[] {0, 5, -1, -1, 2}, map.sources());
    assertEquals(0b10101, map.from(WireMap.unconnected(5)).levels(-1, 0));
  }

  @Test
  void pulsesLatchTheLevelsBeforeTheirFallAndRepeatedPairsAreLeftOut() {
    WireMap plain = new WireMap(new int[] {0, 1, 2, 3}, 0);
    Pulses pulses =
        new Pulses(
            wave(0x11, 0x01, 0x12, 0x02, 0x13, 0x04, 0x14, 0x14 | Events.BREAK, 0x04, 0x15, 0x05),
            4,
            0xF,
            9);
    assertArrayEquals(new int[] {2, 3, 5 | Strobes.AFTER_GAP}, pulses.strobes(plain, 9));
    assertEquals(List.of(3, 50L), List.of(pulses.all(), pulses.times[1]));
    assertEquals(2 / 3.0, pulses.tidiness(), 1e-9);
    assertArrayEquals(new int[] {2}, pulses.strobes(plain, 1));
    Pulses polls =
        new Pulses(
            wave(LongStream.range(0, 41).map(i -> (i % 2 << 4) | (i / 2 % 2)).toArray()), 4, 0, 9);
    assertEquals(List.of(6, 20), List.of(polls.count, polls.all()));
    assertEquals(0, new Pulses(wave(0, 1), 4, 0, 9).tidiness());
  }

  @Test
  void aRestOfJustTheLeastLengthIsFoundWhereverItLies() {
    for (int least = 4; least < 20; least++) {
      for (int after = 0; after < 3; after++) {
        int[] strobes = new int[1 + least + after];
        Arrays.fill(strobes, 1, 1 + least, 1);
        assertEquals(
            List.of(new Excerpt.Rest(1, 1 + least, 0x1FF, 1)),
            excerpt(strobes).unusualRests(least, 3));
        assertEquals(List.of(), excerpt(strobes).unusualRests(least + 1, 3));
      }
    }
  }

  @Test
  void lookingAtTheEndOfARunLeavesItsHistoryAlone() {
    LineHistory lines = history(9_000, i -> i >= 4000 && i < 4800 ? busy(i) | 4 : busy(i));
    StrobeLog rest = new StrobeLog();
    for (int i = 0; i < 2_000; i++) {
      rest.add(10_000 + i, i >= 800 ? busy(i) | 8 : busy(i));
    }
    LineHistory first = lines.atEnd(rest);
    // The same slot is free for another look, which must not show through.
    for (int i = 0; i < rest.count; i++) {
      rest.times[i] += 10_000;
    }
    assertEquals(List.of(4000L, 20_800L), moments(lines.atEnd(rest)));
    assertEquals(List.of(4000L, 10_800L), moments(first));
    assertEquals(List.of(4000L), moments(lines));
  }

  @Test
  void aRestIsUnusualIfItFollowsAMoveAndOutlastsTheEarlierOnes() {
    // D0 is low twice, high four times, low twice and three times, with a read amid the last.
    Excerpt excerpt = excerpt(0, 0, 1, 1, 1, 1, 0, 0, 1, 0, RW | RS | 0xFF, 0, 0);
    assertEquals(
        List.of(new Excerpt.Rest(2, 6, 0x1FF, 1), new Excerpt.Rest(9, 13, 0xFF, 0)),
        excerpt.unusualRests(3, 1.5));
    assertEquals(List.of(new Excerpt.Rest(2, 6, 0x1FF, 1)), excerpt.unusualRests(3, 1.6));
    assertEquals(
        List.of(false, true, true, false),
        Stream.of(10, 11, 12, 1).map(excerpt::followsARead).toList());
    assertEquals(
        List.of(new Excerpt.Rest(1, 3, 0x1F0, RS)),
        excerpt(NARROW, NARROW | RS | 1, NARROW | RS | 1).unusualRests(2, 1.5));
  }

  @Test
  void withinARestTheNibblesStayInPairs() {
    int low = NARROW | Strobes.LOW_DUE;
    // The chip takes 0x33 for a Function Set, and the strobes after it for bytes.
    Excerpt excerpt =
        excerpt(
            low | 0x10,
            NARROW | RS | 0x40,
            low | RS | 0x10,
            NARROW | 0x30,
            low | 0x30,
            Strobes.STATED | RW,
            Strobes.STATED | RW,
            Strobes.STATED | 0x70,
            Strobes.STATED | 0x20,
            0x90);
    Excerpt.Writes writes = excerpt.writes(new Excerpt.Rest(3, 9, RS, 0));
    assertEquals(
        List.of("1:141", "3:33 7:72"), List.of(text(writes.before()), text(writes.during())));
    assertEquals("1:141 3:33", text(excerpt.writes(new Excerpt.Rest(4, 9, RS, 0)).before()));
    assertEquals(RS | 0x40, excerpt.levels()[1]);
    assertEquals(List.of(0, 1), List.of(Strobes.controller(Pins.E), Strobes.controller(Pins.E2)));
  }

  @Test
  void pollsTakeNoRoomButKeepTheirParity() {
    StrobeLog log = new StrobeLog();
    log.add(0, Pins.E | RS);
    for (int i = 1; i <= 9; i++) {
      if (!log.absorbsPoll(Pins.E | RW)) {
        log.add(i, Pins.E | RW);
      }
    }
    assertEquals(List.of(4, 10L), List.of(log.count, log.total()));
    assertFalse(log.absorbsPoll(Pins.E2 | RW));
    log.done = 2;
    assertFalse(log.absorbsPoll(Pins.E | RW));
  }

  /** Plays strobes, whose times are their numbers, through a log. */
  private static LineHistory history(int count, IntUnaryOperator strobe) {
    StrobeLog log = new StrobeLog();
    LineHistory lines = new LineHistory();
    for (int i = 0; i < count; i++) {
      if (log.add(i, strobe.applyAsInt(i))) {
        lines.scan(log, StrobeLog.BLOCK_END);
        log.endBlock();
      }
    }
    lines.scan(log, log.count);
    assertEquals(count, log.total());
    Excerpt last = log.around(log.count - 1);
    assertEquals(
        List.of(Math.max(0, count - 641L), count - 1L),
        List.of(last.time(0), last.time(last.count() - 1)));
    return lines;
  }

  /** Returns levels in which every line moves within any 16 strobes. */
  private static int busy(int i) {
    return i % 8 == 0 ? 0 : i % 8 == 1 ? 0x1FF : (i * 0x9E3779B1) >>> 23;
  }

  private static List<Long> moments(LineHistory lines) {
    return lines.excerpts().stream().map(each -> each.time(0) + StrobeLog.BEFORE).sorted().toList();
  }

  @Test
  void anUnusualRestIsKeptWithWhatCameBeforeAndAfter() {
    LineHistory lines =
        history(
            20_000,
            i -> (i >= 8000 && i < 8800) || i >= 16_000 ? busy(i) | (i < 9000 ? 4 : 8) : busy(i));
    assertEquals(List.of(8000L, 16_000L), moments(lines));
    Excerpt first = lines.excerpts().get(0);
    assertEquals(
        List.of(1024, busy(7360), 8383L),
        List.of(first.count(), first.strobe(0), first.time(1023)));
    assertEquals(
        List.of(8815L, 9000L), List.of(lines.movedAfter(4, 8383), lines.movedAfter(4, 9000)));
    assertEquals(
        List.of(Long.MAX_VALUE, 15_999L),
        List.of(lines.movedAfter(12, 16_000), lines.movedAfter(8, 15_999)));
    assertEquals(0x1FF, lines.moved());
  }

  @Test
  void aRestThatIsAHabitIsKeptOnce() {
    // Three chunks at first, later four, and in the end six, which is half as long again.
    IntUnaryOperator length = i -> i < 4000 ? 48 : i < 8000 ? 64 : 112;
    LineHistory lines =
        history(10_000, i -> i >= 800 && i % 800 < length.applyAsInt(i) ? busy(i) & ~1 : busy(i));
    assertEquals(List.of(800L, 8096L), moments(lines));
  }

  @Test
  void ofManyRestsTheLongestAndLiveliestStay() {
    // Each line in turn rests low, and then high. Only in the first and the last does more go on.
    LineHistory lines =
        history(
            40_000,
            i -> {
              int turn = i / 2000 - 1;
              int line = 1 << (turn + 9) % 9;
              int levels = turn == 0 || turn == 17 || i % 2000 >= 64 ? busy(i) : i % 2 * 0x1FF;
              return turn < 0 || turn > 17 || i % 2000 >= 64
                  ? busy(i)
                  : turn < 9 ? levels & ~line : levels | line;
            });
    assertEquals(8, lines.excerpts().size());
    assertTrue(moments(lines).containsAll(List.of(2000L, 36_000L)), moments(lines).toString());
    assertEquals(
        List.of(1600L),
        moments(
            history(4000, i -> busy(i) | (i >= 1600 ? 1 : 0) | (i >= 1696 && i < 1800 ? 2 : 0))));
  }

  @Test
  void readsAreCountedAndTheirLevelsAreNotTheDrivers() {
    LineHistory lines =
        history(100, i -> i == 20 || i >= 60 ? RW | (i % 2 * RS) | 0xF0 : 0x05 + i % 2);
    assertEquals(
        List.of(20L, 61L, true, 3),
        List.of(lines.dataReads, lines.firstDataReadAt, lines.readBefore, lines.moved()));
    assertEquals(
        List.of(true, true, true, false, false),
        List.of(
            lines.everHighAlone(1),
            lines.everLowAlone(1),
            lines.everHighAlone(4),
            lines.everLowAlone(4),
            lines.everLowAlone(8)));
    assertFalse(history(40, i -> i < 20 ? 0 : RW).readBefore);
    assertEquals(
        List.of(true, false), List.of(lines.hasWrites(), history(40, i -> RW).hasWrites()));
  }

  @Test
  void changesUnderAHighEnableAreCountedUntilItFalls() {
    StrobeLog log = new StrobeLog();
    IntStream.of(RS, 0, RS, RS | RW).forEach(strobe -> log.add(0, strobe));
    PinHistory pins = new PinHistory();
    pins.change(100, 2_000_099, RS, Pins.E, log);
    pins.change(2_000_099, 9_000_000, 0x10, Pins.E, log);
    assertEquals(
        List.of(2, 100L, 1L, 0L),
        List.of(pins.heldChanges(log), pins.heldSince, pins.heldRsChanges, pins.idlePulses));
    pins.change(9_000_000, 11_000_000, RW, Pins.E, log);
    log.add(11_000_000, RS);
    assertEquals(0, pins.heldChanges(log));
    pins.change(20_000_000, 30_000_000, RW, Pins.E2, log);
    assertEquals(
        List.of(1, 0L, Pins.E2),
        List.of(pins.heldChanges(log), pins.heldRsChanges, pins.heldEnables));
    assertEquals(
        List.of(2L, 9_000_000L, 20_000_000L, 2),
        List.of(
            pins.idlePulses,
            pins.firstIdlePulseAt,
            pins.lastIdlePulseAt,
            pins.dataBeforeIdlePulse));
  }
}
