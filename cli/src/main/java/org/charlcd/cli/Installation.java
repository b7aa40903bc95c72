package org.charlcd.cli;

import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.util.List;

/** What this charlcd is made of. Every start asks, so it uses no lambda. */
final class Installation {
  private static final String OUR_JARS =
      ".*charlcd-(api|core|cli|native|render-(ascii|image))\\.jar";

  private Installation() {}

  /** Returns whether it runs from a jlink image, with no module path beside it. */
  static boolean isImage() {
    return System.getProperty("jdk.module.main") != null
        && System.getProperty("jdk.module.path") == null;
  }

  /** Returns the words for one of our parts that is not there, with the way to add it. */
  static String missing(String jar, String module, String joint) {
    return isImage()
        ? module + joint + " is not in this image; add it to jlink's --add-modules"
        : jar + joint + " is not on the module path";
  }

  static boolean mayRunPlugins(List<String> line) {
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
