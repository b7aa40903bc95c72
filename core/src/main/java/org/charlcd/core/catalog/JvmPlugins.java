package org.charlcd.core.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.charlcd.core.text.Texts;

/** The plugins of a JVM: on its module path and class path, and in the jars that are added. */
public final class JvmPlugins implements PluginSource {
  /** Where data files lie in a jar. A Java module does not hide what is under META-INF. */
  private static final String FOLDER = "META-INF/charlcd/";

  /** A loader that keeps failing has stopped making progress. */
  private static final int MOST_FAILURES = 100;

  private final List<PluginJar> jars = new ArrayList<>();
  private final List<DataFile> placed = new ArrayList<>();

  @Override
  public boolean add(Path place, Consumer<String> problems) {
    for (PluginJar jar : PluginJar.loadAll(place, problems)) {
      jars.add(jar);
      addJar(jar.file(), placed, problems);
    }
    placed.addAll(DataFile.around(place, problems));
    return !placed.isEmpty();
  }

  @Override
  public List<DataFile> files(Consumer<String> problems) {
    List<DataFile> files = new ArrayList<>();
    try {
      for (URL folder : Collections.list(Providers.loader().getResources(FOLDER))) {
        if (folder.openConnection() instanceof JarURLConnection jar) {
          addJar(Path.of(jar.getJarFileURL().toURI()), files, problems);
        } else {
          files.addAll(DataFile.around(Path.of(folder.toURI()), problems));
        }
      }
      for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
        addLinked(module, files);
      }
    } catch (IOException | URISyntaxException | RuntimeException e) {
      problems.accept(FOLDER + " on the class path cannot be listed: " + Providers.cause(e));
    }
    files.addAll(placed);
    return files;
  }

  /** A class loader finds no folder in a module that jlink has put into an image. */
  private static void addLinked(ModuleReference module, List<DataFile> files) throws IOException {
    String name = module.descriptor().name();
    if (!name.startsWith("java.") && !name.startsWith("jdk.")) {
      Path root = Path.of(URI.create("jrt:/" + name));
      try (ModuleReader reader = module.open();
          Stream<String> entries = reader.list()) {
        entries
            .filter(entry -> entry.startsWith(FOLDER))
            .sorted()
            .forEach(entry -> files.add(new DataFile(root, entry)));
      }
    }
  }

  private static void addJar(Path file, List<DataFile> files, Consumer<String> problems) {
    try (ZipFile jar = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().startsWith(FOLDER) && !entry.isDirectory()) {
          files.add(new DataFile(file, entry.getName()));
        }
      }
    } catch (IOException e) {
      problems.accept(file + ": cannot be listed: " + Providers.cause(e));
    }
  }

  @Override
  public <T> List<ServiceLoader.Provider<T>> providers(
      Class<T> type, String kind, ClassLoader loader, Collection<String> problems) {
    String fails = ": a " + kind + " cannot be loaded: ";
    List<ServiceLoader.Provider<T>> found =
        discover(
            ServiceLoader.load(type, loader),
            cause -> problems.add(declarer(type, loader, cause) + fails + cause));
    // Ours come first, so that a stranger cannot take a built-in name by its place on the path.
    found.sort(Comparator.comparing(provider -> !Providers.isBuiltIn(provider.type().getName())));
    for (PluginJar jar : jars) {
      discover(jar.services(type), cause -> problems.add(jar.file() + fails + cause)).stream()
          .filter(provider -> provider.type().getClassLoader() == jar.loader())
          .forEach(found::add);
    }
    return found;
  }

  private static <T> List<ServiceLoader.Provider<T>> discover(
      ServiceLoader<T> services, Consumer<String> causes) {
    List<ServiceLoader.Provider<T>> found = new ArrayList<>();
    Spliterator<ServiceLoader.Provider<T>> each = services.stream().spliterator();
    boolean more = true;
    for (int failures = 0; more && failures < MOST_FAILURES; ) {
      try {
        more = each.tryAdvance(found::add);
      } catch (ServiceConfigurationError | LinkageError e) {
        failures++;
        causes.accept(Providers.cause(e));
      }
    }
    return found;
  }

  /** Returns the jar on the class path whose service file names a class that a message names. */
  private static String declarer(Class<?> type, ClassLoader loader, String message) {
    String dotted = message.replace('/', '.');
    List<String> suspects = new ArrayList<>();
    try {
      for (URL file :
          Collections.list(loader.getResources("META-INF/services/" + type.getName()))) {
        String jar = file.getPath().replaceFirst("^file:", "").replaceFirst("!?/META-INF/.*", "");
        try (InputStream in = file.openStream()) {
          List<String> classes = Texts.words(new String(in.readAllBytes(), UTF_8));
          if (classes.stream().anyMatch(name -> name.contains(".") && dotted.contains(name))) {
            return jar;
          }
          if (classes.stream().noneMatch(Providers::isBuiltIn)) {
            suspects.add(jar);
          }
        }
      }
    } catch (IOException e) {
      return "a jar that cannot be read";
    }
    return suspects.isEmpty() ? "a jar on the module path" : String.join(" or ", suspects);
  }

  @Override
  public String origin(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    if (location == null) {
      return type.getName();
    }
    return location.getProtocol().equals("jrt")
        ? "module " + type.getModule().getName()
        : URLDecoder.decode(location.getPath().replace("+", "%2B"), UTF_8);
  }

  @Override
  public boolean isCopy(Class<?> one, Class<?> other) {
    try {
      return one.getName().equals(other.getName())
          && Files.mismatch(location(one), location(other)) < 0;
    } catch (IOException | URISyntaxException | RuntimeException e) {
      return false;
    }
  }

  private static Path location(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
