package org.charlcd.web.compiler;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.charlcd.cli.Main;
import org.charlcd.core.Catalog;
import org.teavm.extension.spi.resources.ResourcesPolicy;

/** Runs inside TeaVM, and names the data files of charlcd's jars: modules, ROMs and the report. */
public final class BundledResources implements ResourcesPolicy {
  /** Where Maven has put the version of the command. */
  public static final String VERSION_FILE = "META-INF/maven/org.charlcd/charlcd-cli/pom.properties";

  @Override
  public String[] supplyResources(Collection<? extends String> classes) {
    List<String> names = new ArrayList<>(List.of(VERSION_FILE));
    for (Class<?> type : List.of(Catalog.class, Main.class)) {
      try (ZipFile jar =
          new ZipFile(new File(type.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
        jar.stream()
            .filter(entry -> !entry.isDirectory())
            .map(ZipEntry::getName)
            .filter(name -> name.startsWith("org/") && !name.endsWith(".class"))
            .forEach(names::add);
      } catch (IOException | URISyntaxException e) {
        throw new IllegalStateException("the jar of " + type.getName() + " cannot be read", e);
      }
    }
    return names.toArray(String[]::new);
  }
}
