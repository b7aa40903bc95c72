package org.charlcd.core.verify;

import static org.charlcd.core.verify.Altered.returns;
import static org.charlcd.core.verify.Altered.throwing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.charlcd.api.Blitter;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.InputException;
import org.charlcd.api.Provider;
import org.charlcd.api.Raster;
import org.charlcd.api.Renderer;
import org.charlcd.core.Catalog;
import org.charlcd.core.blit.JavaBlitter;
import org.charlcd.core.engine.PluginFault;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;

/** What the command learns of a plugin's calls and failures. */
class PluginWatchTest implements PluginWatch.Listener {
  private static final Raster RASTER = new Raster(1, 1, 8, 1, 1, 1, 1, 6, 9);

  private final List<String> calls = new ArrayList<>();

  @Override
  public void enter(PluginWatch.Plugin plugin, String method) {
    calls.add(method + "(");
  }

  @Override
  public void leave() {
    calls.add(")");
  }

  @BeforeEach
  void watch() {
    PluginWatch.install(this);
  }

  @AfterEach
  void stopWatching() {
    PluginWatch.install(null);
  }

  private static Catalog with(Provider sound, String method, Altered.Body body) {
    Provider named = Altered.of(sound, "name", returns("planted"));
    return Catalog.standard().with(Altered.of(named, method, body));
  }

  private static <T extends Provider> T planted(List<T> all) {
    return all.stream().filter(each -> each.name().equals("planted")).findFirst().orElseThrow();
  }

  private static ControllerModel chip(String method, Altered.Body body) {
    return planted(with(new PlantedChip(""), method, body).controllers());
  }

  private static ControllerModel.Extension extension(String method, Altered.Body body) {
    return chip(method, body).newExtension().orElseThrow();
  }

  private static Bus.Port port(String method, Altered.Body body) {
    return planted(with(new PlantedBus(""), method, body).buses()).connect(null, 0, null);
  }

  private static Renderer renderer(String method, Altered.Body body) {
    return with(new PlantedRenderer("sink"), method, body).renderer("planted");
  }

  private static DynamicTest fails(
      String fact, Executable call, Class<? extends Throwable> type, String words) {
    return DynamicTest.dynamicTest(
        fact,
        () -> {
          Throwable thrown = assertThrows(Throwable.class, call, fact);
          assertEquals(type, thrown.getClass(), fact);
          assertTrue(thrown.getMessage().endsWith(words), thrown::getMessage);
          assertEquals(words.contains("failed: "), PluginFailure.is(thrown), fact);
        });
  }

  @TestFactory
  Stream<DynamicTest> failures() {
    Altered.Body bug = throwing(new ArithmeticException("oops"));
    Altered.Body refusal = throwing(new InputException("no"));
    Altered.Body io = throwing(new IOException("no"));
    return Stream.of(
        fails(
            "an exception names the kind, the provider and the method",
            () -> chip("setUp", bug).setUp(null),
            PluginFailure.class,
            ": controller 'planted' failed: setUp() threw ArithmeticException: oops"),
        fails(
            "so does a null",
            () -> chip("setUp", returns(null)).setUp(null),
            PluginFailure.class,
            "failed: setUp() returned null"),
        fails(
            "an extension is watched",
            () -> extension("instruction", bug).instruction(0),
            PluginFailure.class,
            "failed: instruction() threw ArithmeticException: oops"),
        fails(
            "so is the chip for four wires",
            () -> chip("setUp", bug).onFourWires().setUp(null),
            PluginFailure.class,
            "failed: setUp() threw ArithmeticException: oops"),
        fails(
            "so is a sink",
            () -> renderer("finish", bug).open(null, null).finish(0),
            PluginFailure.class,
            "failed: finish() threw ArithmeticException: oops"),
        fails(
            "so is a painter",
            () ->
                with(new JavaBlitter(), "drawCell", bug)
                    .blitter("planted")
                    .painter(RASTER, 0, new int[Blitter.SHADES])
                    .drawCell(0, 0, 0, null, 0, 0),
            PluginFailure.class,
            "failed: drawCell() threw ArithmeticException: oops"),
        fails(
            "a port's failure is an exception, so that the inference can go on",
            () -> port("stop", bug).stop(0),
            IllegalStateException.class,
            ": bus 'planted' failed: stop() threw ArithmeticException: oops"),
        fails(
            "a call that a port lacks stays unsupported",
            () -> port("stop", bug).receive(0, 0),
            UnsupportedOperationException.class,
            "failed: receive() threw UnsupportedOperationException: this bus has no serial line"),
        fails(
            "connect may refuse an option",
            () -> port("connect", refusal),
            InputException.class,
            "no"),
        fails(
            "so may render",
            () -> renderer("render", refusal).render(null, null, null),
            InputException.class,
            "no"),
        fails(
            "so may timed",
            () -> renderer("timed", refusal).timed(null),
            InputException.class,
            "no"),
        fails(
            "so may open",
            () -> renderer("open", refusal).open(null, null),
            InputException.class,
            "no"),
        fails(
            "so may accept",
            () -> renderer("accept", refusal).open(null, null).accept(null),
            InputException.class,
            "no"),
        fails(
            "so may finish",
            () -> renderer("finish", refusal).open(null, null).finish(0),
            InputException.class,
            "no"),
        fails(
            "no other method may",
            () -> extension("data", refusal).data(0),
            PluginFailure.class,
            "failed: data() threw InputException: no"),
        fails(
            "restore may refuse its bytes",
            () -> extension("restore", io).restore(null),
            IOException.class,
            "no"),
        fails(
            "save may not fail",
            () -> extension("save", io).save(null),
            PluginFailure.class,
            "failed: save() threw IOException: no"),
        fails(
            "another plugin's failure keeps its culprit",
            () -> extension("data", throwing(new PluginFailure("x failed: y", null))).data(0),
            PluginFailure.class,
            "x failed: y"),
        fails(
            "so does a fault",
            () -> extension("data", throwing(new PluginFault("", "no"))).data(0),
            PluginFault.class,
            "no"));
  }

  @Test
  void aMapAndARomMayBeNull() {
    ControllerModel.Extension extension = extension("data", returns(null));
    assertNull(extension.map());
    assertNull(extension.romInUse());
  }

  @Test
  void theListenerHearsEachCallBeginAndEnd() {
    ControllerModel chip = chip("setUp", throwing(new ArithmeticException()));
    assertEquals(
        List.of("constructor or static initialiser(", ")", "name(", ")"), calls.subList(0, 4));
    calls.clear();
    assertThrows(PluginFailure.class, () -> chip.setUp(null));
    assertEquals("setUp()", String.join("", calls));
  }

  @Test
  void theDefaultSinkCallsRenderThroughTheWatch() throws IOException {
    Renderer watched = renderer("open", call -> new PlantedRenderer("").open(null, null));
    Catalog catalog = Catalog.standard();
    Renderer.Sink sink =
        watched.open(new ByteArrayOutputStream(), catalog.context(watched, Map.of()));
    sink.accept(catalog.display("8x1").build().frame());
    calls.clear();
    sink.finish(0);
    assertEquals("render()", String.join("", calls));
  }

  @Test
  void aPluginThatIsNotAdmittedIsLeftOutInSilence() {
    PluginWatch.install(
        new PluginWatch.Listener() {
          @Override
          public boolean admits(PluginWatch.Plugin plugin) {
            return false;
          }
        });
    Catalog catalog = with(new PlantedRenderer(""), "render", returns(null));
    assertFalse(catalog.renderers().stream().anyMatch(each -> each.name().equals("planted")));
    assertEquals(List.of(), catalog.problems());
  }

  @Test
  void oneThatCannotDescribeItselfIsLeftOutWithAWord() {
    Catalog catalog = with(new PlantedRenderer(""), "extensions", returns(null));
    assertFalse(catalog.renderers().stream().anyMatch(each -> each.name().equals("planted")));
    assertTrue(
        catalog.problems().get(0).endsWith(" failed: extensions() returned null"),
        catalog.problems()::toString);
  }

  @Test
  void aWatchedProviderKeepsItsClassAndEqualsOnlyItself() {
    Provider own = Altered.of(new PlantedRenderer(""), "render", returns(null));
    Renderer watched = Catalog.standard().with(own).renderer("planted");
    assertEquals(own.getClass(), PluginWatch.classOf(watched));
    assertEquals(
        List.of(1, -1), Stream.of(watched, own).map(List.of("", watched)::indexOf).toList());
  }

  @Test
  void verifySeesAWatchedPluginsOwnExceptions() {
    Renderer watched = renderer("timed", throwing(new ArithmeticException("oops")));
    assertEquals(
        "[timed: throws ArithmeticException: oops\n  timed()]",
        Verifier.breaches(Catalog.standard(), watched).toString());
  }
}
