package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportIT {
  @Test
  void aLongReportPlaysScrubsAndJumpsToAFinding(@TempDir Path folder) throws Exception {
    String half = "cmd 0x80\ntext \"</script>\"\ncmd 0x80\ntext \"<!--ABCDE\"\n".repeat(2500);
    Path script =
        Files.writeString(
            folder.resolve("<img src=x onerror=alert(1)>.lcd"),
            "init\n" + half + "pace 70us\ncmd 1\ntext \"T\"\npace auto\n" + half);
    Path page = folder.resolve("report.html");
    Run.charlcd("", "report", script.toString(), "-o", page.toString()).quietly();
    // Whether any dot of the first cell's top row is dark.
    String inked =
        "[...$('glass').getContext('2d').getImageData(50, 55, 60, 1).data].some((v, i) => i % 4 == 1 && v < 130)";
    try (Browser browser = new Browser(folder.resolve("profile"), page)) {
      assertEquals(
          script.getFileName() + " 0",
          browser.eval("$('title').textContent + ' ' + document.images.length"));
      assertTrue(browser.eval("$('summary').textContent").endsWith("100010 transfers"));
      assertEquals("true", browser.eval(inked));
      assertEquals("true", browser.eval("$('rows').children.length < 50"));

      browser.click("#findings button", 0.5);
      String moment = browser.eval("$('time').textContent");
      assertTrue(browser.eval("$('findings').textContent").contains(moment + ": data 'T' dropped"));
      assertTrue(
          browser
              .eval("document.querySelector('.chosen').textContent")
              .endsWith("'T' to DDRAM 0x00  [dropped]"));
      assertEquals("false", browser.eval(inked));
      browser.click("#back", 0.5);
      assertTrue(browser.eval("document.querySelector('.chosen').textContent").endsWith("Clear"));

      browser.click("#scrub", 0.25);
      double scrubbed = Double.parseDouble(browser.eval("parseFloat($('time').textContent)"));
      assertEquals(927, scrubbed, 40);
      browser.click("#play", 0.5);
      Browser.await(
          () ->
              Double.parseDouble(browser.eval("parseFloat($('time').textContent)"))
                  > scrubbed + 50);
      assertEquals("0", browser.eval("performance.getEntriesByType('resource').length"));
    }
  }
}
