package example.logisim;

import com.cburch.logisim.data.Attribute;
import com.cburch.logisim.data.AttributeSet;
import com.cburch.logisim.data.Attributes;
import com.cburch.logisim.data.Bounds;
import com.cburch.logisim.data.Direction;
import com.cburch.logisim.instance.Instance;
import com.cburch.logisim.instance.InstanceFactory;
import com.cburch.logisim.instance.InstancePainter;
import com.cburch.logisim.instance.InstanceState;
import com.cburch.logisim.instance.Port;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.charlcd.api.Glass;
import org.charlcd.core.Catalog;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Display;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;

/** A character LCD module as a component. Its location is that of its first port. */
final class LcdComponent extends InstanceFactory {
  static final Attribute<String> MODEL =
      Attributes.forOption(
          "model",
          new Label("Module"),
          Stream.concat(
                  Stream.of("8x2", "16x1", "16x2", "16x4", "20x2", "20x4", "24x2", "40x2", "40x4"),
                  Catalog.standard().models().keySet().stream())
              .distinct()
              .toArray(String[]::new));

  /** At 0 the chip is never busy, as it must be for a user who pokes the pins with no clock. */
  private static final Attribute<Integer> TICK_NS =
      Attributes.forIntegerRange("tick", new Label("Tick in ns"), 0, 1_000_000_000);

  private static final int UNITS_A_MILLIMETRE = 4;
  private static final int GRID = 10;
  private static final int LABELS_WIDTH = 40;
  private static final int STATUS_HEIGHT = 20;
  private static final Color ALARM = new Color(0xC00000);

  /** A module of each kind that nothing drives: for its size, and to paint where no state is. */
  private final Map<String, Display> samples = new ConcurrentHashMap<>();

  LcdComponent() {
    super("Character LCD");
    setAttributes(new Attribute<?>[] {MODEL, TICK_NS}, new Object[] {"16x2", 0});
    setInstancePoker(DiagnosisPoker.class);
  }

  private Display sample(AttributeSet attributes) {
    return samples.computeIfAbsent(
        attributes.getValue(MODEL), model -> Display.builder(model).build());
  }

  private List<Pin> pins(AttributeSet attributes) {
    boolean twoEnables = sample(attributes).controllers() > 1;
    return Arrays.stream(Pin.values()).filter(pin -> twoEnables || pin != Pin.E2).toList();
  }

  private static int onGrid(double millimetres) {
    return GRID * (int) Math.ceil(millimetres * UNITS_A_MILLIMETRE / GRID);
  }

  @Override
  public Bounds getOffsetBounds(AttributeSet attributes) {
    Glass.Size outline = sample(attributes).glass().outline();
    int height = Math.max(onGrid(outline.height()) + GRID, Pin.SPACING * pins(attributes).size());
    return Bounds.create(
        0, -GRID, LABELS_WIDTH + onGrid(outline.width()) + GRID, height + STATUS_HEIGHT);
  }

  @Override
  protected void configureNewInstance(Instance instance) {
    instance.addAttributeListener();
    setPorts(instance);
  }

  @Override
  protected void instanceAttributeChanged(Instance instance, Attribute<?> attribute) {
    instance.recomputeBounds();
    setPorts(instance);
    instance.fireInvalidated();
  }

  private void setPorts(Instance instance) {
    instance.setPorts(
        pins(instance.getAttributeSet()).stream().map(Pin::port).toArray(Port[]::new));
  }

  /** Returns the display, which is a new one after a reset or a change of an attribute. */
  static synchronized LcdState stateOf(InstanceState instance) {
    String model = instance.getAttributeValue(MODEL);
    long tickNs = instance.getAttributeValue(TICK_NS);
    if (instance.getData() instanceof LcdState state && state.isOf(model, tickNs)) {
      return state;
    }
    LcdState state = new LcdState(model, tickNs, InstanceCalls.OF_HOST.ticks(instance));
    instance.setData(state);
    return state;
  }

  @Override
  public void propagate(InstanceState instance) {
    instance.setPort(Pin.DATA.index, stateOf(instance).drive(instance), 1);
  }

  @Override
  public void paintIcon(InstancePainter painter) {
    Graphics graphics = painter.getGraphics();
    graphics.setColor(new Color(0xB4D62C));
    graphics.fillRect(1, 5, 17, 10);
    graphics.setColor(Color.BLACK);
    graphics.drawRect(1, 5, 17, 10);
    graphics.drawLine(4, 8, 15, 8);
    graphics.drawLine(4, 12, 11, 12);
  }

  @Override
  public void paintInstance(InstancePainter painter) {
    Bounds bounds = painter.getBounds();
    Rectangle box =
        new Rectangle(
            bounds.getX() + LABELS_WIDTH,
            bounds.getY() + GRID / 2,
            bounds.getWidth() - LABELS_WIDTH - GRID,
            bounds.getHeight() - STATUS_HEIGHT - GRID);
    Graphics2D graphics = (Graphics2D) painter.getGraphics().create();
    try {
      if (painter.getShowState()) {
        LcdState state = stateOf(painter);
        state.picture.paint(graphics, state.frame(InstanceCalls.OF_HOST.ticks(painter)), box);
        paintStatus(graphics, state, box);
      } else {
        new ModulePicture().paint(graphics, sample(painter.getAttributeSet()).frame(), box);
      }
    } finally {
      graphics.dispose();
    }
    painter.getGraphics().setColor(Color.BLACK);
    painter.drawBounds();
    for (Pin pin : pins(painter.getAttributeSet())) {
      painter.getGraphics().setColor(Color.BLACK);
      painter.drawPort(pin.index, pin.label, Direction.EAST);
    }
  }

  private static void paintStatus(Graphics2D graphics, LcdState state, Rectangle above) {
    Diagnosis diagnosis = state.diagnosis();
    String allWell = state.hasShown() ? "no findings" : "nothing shown yet";
    Optional<Rule> cause = diagnosis.cause().map(Finding::rule);
    int count = diagnosis.findings().size();
    String summary = cause.map(Rule::id).orElse(count + (count == 1 ? " finding" : " findings"));
    graphics.setColor(cause.isPresent() ? ALARM : Color.GRAY);
    graphics.drawString(
        count == 0 ? allWell : summary + ": poke to read",
        above.x,
        above.y + above.height + STATUS_HEIGHT - 2);
  }
}
