package org.charlcd.benchmarks.guard;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/**
 * Loads the benchmarks and one build of charlcd apart from any other, so that the JIT profiles and
 * compiles each on its own. Only the JDK and JMH's annotations are shared.
 */
final class BuildLoader extends URLClassLoader {
  private final boolean sharesCharlcd;

  /** Takes the jars of the build as a class path, or none to share this JVM's charlcd too. */
  BuildLoader(String jars) throws MalformedURLException {
    super(new URL[0], getPlatformClassLoader());
    sharesCharlcd = jars.isEmpty();
    addURL(BuildLoader.class.getProtectionDomain().getCodeSource().getLocation());
    for (String jar : sharesCharlcd ? new String[0] : jars.split(File.pathSeparator, -1)) {
      addURL(Path.of(jar).toUri().toURL());
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    boolean own = name.startsWith("org.charlcd.benchmarks.");
    return name.startsWith("org.openjdk.jmh.") || (sharesCharlcd && !own)
        ? BuildLoader.class.getClassLoader().loadClass(name)
        : super.findClass(name);
  }
}
