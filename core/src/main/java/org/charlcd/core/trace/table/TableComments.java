package org.charlcd.core.trace.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.core.trace.SampleRate;

/** What the comments above a table of sigrok, DSView or WaveForms say. */
final class TableComments {
  /** A spreadsheet pads the comment with separators, and may quote it. */
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)sampl(?:e|ing)\\h?rate\\h*+[:=][\\h,;\"]*+((?:[^,;\t\"|]|,(?=\\d)){0,80})");

  private static final Pattern CHANNELS = Pattern.compile("(?i)channels \\(\\d+/\\d+\\):(.*)");

  List<String> channels = List.of();
  long hertz;

  /** What is given as the sample rate and is none, or empty. */
  String unreadRate = "";

  /** Whether it is of WaveForms' logic analyser, which saves buses and decoders among the lines. */
  boolean hasDecoders;

  /** Whether its times count a period that was cut to a whole number, as before libsigrok 0.6. */
  boolean cutsPeriod;

  void take(String comment) {
    Matcher rate = RATE.matcher(comment);
    Matcher names = CHANNELS.matcher(comment);
    if (rate.find()) {
      hertz = SampleRate.stated(rate.group(1));
      unreadRate = hertz == 0 ? rate.group(1).strip() : "";
    } else if (names.find()) {
      channels =
          Arrays.stream(names.group(1).replace("\"", "").split("[,;\t]"))
              .map(String::strip)
              .filter(name -> !name.isEmpty())
              .toList();
    } else if (comment.toLowerCase(Locale.ROOT).contains("libsigrok 0.5")) {
      cutsPeriod = true;
    } else if (comment.toLowerCase(Locale.ROOT).contains("waveforms logic")) {
      hasDecoders = true;
    }
  }

  /** Returns the power of ten of the nanoseconds in the unit of the time column. */
  int power() {
    int power = 9;
    for (long scale = 1; scale < hertz; scale *= 1000) {
      power -= 3;
    }
    return power;
  }
}
