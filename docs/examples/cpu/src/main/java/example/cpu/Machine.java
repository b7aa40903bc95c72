package example.cpu;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.charlcd.core.Display;
import org.charlcd.render.image.LcdPanel;

/** Runs a program that polls the busy flag, goes back to a save state, and shows the display. */
public final class Machine {
  private static final List<String> PROGRAM =
      List.of(
          "AD0060", // 00 setup  LDA 0x6000
          "30FB", //   03        BMI setup, while busy
          "BD2500", // 05        LDA table,X
          "F007", //   08        BEQ skip
          "8D0060", // 0A        STA 0x6000
          "E8", //     0D        INX
          "4C0000", // 0E        JMP setup
          "E8", //     11 skip   INX
          "AD0060", // 12 print  LDA 0x6000
          "30FB", //   15        BMI print, while busy
          "BD2500", // 17        LDA table,X
          "F007", //   1A        BEQ done
          "8D0160", // 1C        STA 0x6001
          "E8", //     1F        INX
          "4C1200", // 20        JMP print
          "0000", //   23 done   BRK
          "380E060100"); // 25 table: instructions up to a zero, then the text

  private Machine() {}

  private static byte[] rom() {
    String code = String.join("", PROGRAM);
    String text = HexFormat.of().formatHex("Hello, 6502!\0".getBytes(StandardCharsets.US_ASCII));
    return HexFormat.of().parseHex(code + text);
  }

  public static void main(String[] args) {
    Display lcd = Display.builder("PC1202LRU-ASO-B").bus("memory").checked().build();
    LcdPanel.open(lcd.live());
    Cpu cpu = new Cpu(rom(), lcd.port());

    cpu.runUntil(1_900_000);
    Cpu.Registers registers = cpu.save();
    byte[] display = lcd.save();
    System.out.println("saved:    " + lcd.frame().text(0));

    cpu.runUntil(Long.MAX_VALUE);
    System.out.println("finished: " + lcd.frame().text(0));

    cpu.restore(registers);
    lcd.restore(display);
    System.out.println("restored: " + lcd.frame().text(0));

    cpu.runUntil(Long.MAX_VALUE);
    System.out.println("again:    " + lcd.frame().text(0));
    lcd.assertClean();
  }
}
