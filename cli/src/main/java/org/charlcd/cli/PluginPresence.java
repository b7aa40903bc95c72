package org.charlcd.cli;

import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.util.List;

/** Tells whether a command may run a plugin's code. Every start asks, so it uses no lambda. */
final class PluginPresence {
  private static final String OUR_JARS =
      ".*charlcd-(api|core|cli|native|render-(ascii|image))\\.jar";

  private PluginPresence() {}

  static boolean isPossible(List<String> line) {
    for (String word : line) {
      if (word.startsWith("--plugins")) {
        return true;
      }
    }
    String folder = System.getenv(Job.PLUGINS_FOLDER);
    String[] installed = folder == null ? null : new File(folder).list();
    return (installed != null && String.join("/", installed).contains(".jar")) || isOnAPath();
  }

  private static boolean isOnAPath() {
    for (Module module : ModuleLayer.boot().modules()) {
      for (ModuleDescriptor.Provides service : module.getDescriptor().provides()) {
        if (service.service().startsWith("org.charlcd.")
            && !module.getName().startsWith("org.charlcd.")) {
          return true;
        }
      }
    }
    for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty() && !entry.matches(OUR_JARS)) {
        return true;
      }
    }
    return false;
  }
}
