package org.charlcd.core.catalog;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the files that plugins bring: in their jars, and beside them. */
public final class PluginFiles {
  /** Where they lie in a jar. A Java module does not hide what is under META-INF. */
  private static final String FOLDER = "META-INF/charlcd/";

  private PluginFiles() {}

  /** Returns the files in some jars, and in the folder that a place is or lies in. */
  public static List<DataFile> at(Path place, List<PluginJar> jars, Consumer<String> problems) {
    List<DataFile> files = new ArrayList<>();
    for (PluginJar jar : jars) {
      addJar(jar.file(), files, problems);
    }
    addFolder(Files.isDirectory(place) ? place : place.resolveSibling(""), files, problems);
    return files;
  }

  /** Returns the files on the module path and the class path. */
  static List<DataFile> onThePaths(Consumer<String> problems) {
    List<DataFile> files = new ArrayList<>();
    try {
      for (URL folder : Collections.list(Providers.loader().getResources(FOLDER))) {
        if (folder.openConnection() instanceof JarURLConnection jar) {
          addJar(Path.of(jar.getJarFileURL().toURI()), files, problems);
        } else {
          addFolder(Path.of(folder.toURI()), files, problems);
        }
      }
    } catch (IOException | URISyntaxException | RuntimeException e) {
      problems.accept(FOLDER + " on the class path cannot be listed: " + Providers.cause(e));
    }
    return files;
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

  private static void addFolder(Path folder, List<DataFile> files, Consumer<String> problems) {
    try (Stream<Path> all = Files.list(folder)) {
      for (Path file : all.sorted().toList()) {
        if (Files.isRegularFile(file)) {
          files.add(new DataFile(file, null));
        }
      }
    } catch (IOException e) {
      problems.accept(folder + ": cannot be listed: " + Providers.cause(e));
    }
  }
}
