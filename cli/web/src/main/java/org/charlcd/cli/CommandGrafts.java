package org.charlcd.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.catalog.DataFile;
import org.charlcd.core.catalog.PluginFiles;
import org.charlcd.core.catalog.PluginJar;
import org.charlcd.core.catalog.Providers;
import org.charlcd.core.catalog.Resources;
import org.charlcd.web.compiler.BundledResources;
import org.charlcd.web.compiler.Graft;

/** What takes the place of the parts of the command that need a JVM or a terminal. */
@SuppressWarnings("DoNotCallSuggester") // No source calls them.
public final class CommandGrafts {
  private CommandGrafts() {}

  @Graft(WatchCommand.class)
  static int run(WatchCommand command, Job job) {
    throw needsJava(command.name());
  }

  @Graft(ServeCommand.class)
  static int run(ServeCommand command, Job job) {
    throw needsJava(command.name());
  }

  @Graft(VerifyCommand.class)
  static int run(VerifyCommand command, Job job) {
    throw needsJava(command.name());
  }

  @Graft(PluginJar.class)
  static List<PluginJar> loadAll(Path place, Consumer<String> problems) {
    problems.accept(place + " is left out: plugins do not run in JavaScript");
    return List.of();
  }

  @Graft(PluginFiles.class)
  static List<DataFile> onThePaths(Consumer<String> problems) {
    return List.of();
  }

  @Graft(Resources.class)
  static @Nullable File ownFile() {
    return null;
  }

  @Graft(Providers.class)
  static String origin(Class<?> provider) {
    return provider.getName();
  }

  @Graft(Providers.class)
  static String declarer(Providers<?> providers, String message) {
    return "charlcd.js";
  }

  @Graft(Providers.class)
  static boolean isCopy(Class<?> one, Class<?> other) {
    return one == other;
  }

  /** Every input is a whole file here. */
  @Graft(PatientPipe.class)
  static boolean fill(PatientPipe pipe, long timeoutNs) {
    throw needsJava("a pipe");
  }

  @Graft(Main.class)
  static String version() throws IOException {
    Properties jar = new Properties();
    try (InputStream in = Main.class.getResourceAsStream("/" + BundledResources.VERSION_FILE)) {
      jar.load(in);
    }
    return "charlcd " + jar.getProperty("version") + "\n";
  }

  @Graft(Terminal.class)
  static void progress(Terminal terminal, String doing, double fraction) {
    CommandInMemory.progress(fraction);
  }

  private static InputException needsJava(String what) {
    return new InputException(what + " needs the charlcd command, and does not run in JavaScript");
  }
}
