package org.charlcd.cli;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.charlcd.api.InputException;
import org.charlcd.api.Option;
import org.charlcd.api.Renderer;
import org.charlcd.core.text.Texts;

/** The renderers of a command that uses several. Each gets those of the options that it knows. */
final class Pictures {
  private final Job job;
  private final Map<String, String> options;
  private final Set<String> unused;

  Pictures(Job job) {
    this.job = job;
    options = job.arguments.pairs(Flag.OPTION);
    unused = new TreeSet<>(options.keySet());
    for (String key : options.keySet()) {
      if (job.catalog.renderers().stream().noneMatch(renderer -> knows(renderer, key))) {
        throw new InputException(
            "no renderer has an option " + Texts.quote(key) + "; see list renderers --verbose");
      }
    }
  }

  private static boolean knows(Renderer renderer, String key) {
    return renderer.options().stream().map(Option::name).anyMatch(key::equals);
  }

  /** Returns the user's options for a renderer, over some defaults. */
  Map<String, String> optionsOf(Renderer renderer, Map<String, String> defaults) {
    Map<String, String> own = new HashMap<>(defaults);
    own.putAll(options);
    own.keySet().removeIf(key -> !knows(renderer, key));
    unused.removeAll(own.keySet());
    return own;
  }

  /** Tells of the options that no renderer has been given. */
  void tellOfUnused() {
    unused.forEach(
        key -> job.notice("-O " + key + " has no effect here: nothing was drawn with it"));
  }

  Rendering named(String name, Map<String, String> defaults) {
    Renderer renderer = Rendering.named(job, name);
    return Rendering.of(job, renderer, optionsOf(renderer, defaults), fraction -> {});
  }

  Rendering forFile(String file) {
    StringJoiner known = new StringJoiner(", .", ".", "");
    for (Renderer renderer : job.catalog.renderers()) {
      for (String extension : renderer.extensions()) {
        if (file.toLowerCase(Locale.ROOT).endsWith("." + extension)) {
          return named(renderer.name(), Map.of());
        }
        known.add(extension);
      }
    }
    throw new InputException(Texts.quote(file) + " does not end in one of " + known);
  }
}
