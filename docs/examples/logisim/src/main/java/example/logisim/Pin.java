package example.logisim;

import com.cburch.logisim.instance.Port;

/** The component's ports, from the top of its left edge. */
enum Pin {
  RS(0, "RS", "0 for instructions and status, 1 for data"),
  RW(1, "R/W", "1 reads; if not connected, 0"),
  E(2, "E", "a transfer is taken when it falls"),
  DATA(3, "D", "D7 to D0, driven only while E and R/W are 1; open lines read as 1"),
  LIGHT(4, "LED", "the backlight; if not connected, on"),
  CLOCK(5, "clk", "connect the clock to see the busy flag fall while E stays 1"),
  E2(6, "E2", "the enable of rows 3 and 4");

  static final int SPACING = 20;

  /** Logisim's number for the port: its place in this list. */
  final int index;

  final String label;
  private final String help;

  Pin(int index, String label, String help) {
    this.index = index;
    this.label = label;
    this.help = help;
  }

  Port port() {
    Port port =
        this == DATA
            ? new Port(0, SPACING * index, Port.INOUT, Byte.SIZE)
            : new Port(0, SPACING * index, Port.INPUT, 1);
    port.setToolTip(new Label(label + ": " + help));
    return port;
  }
}
