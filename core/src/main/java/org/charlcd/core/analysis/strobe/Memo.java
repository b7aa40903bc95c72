package org.charlcd.core.analysis.strobe;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The latest answers of a pure function. A debugger asks for the findings at each frame, and most
 * of the evidence is then what it was the last time.
 */
public final class Memo<K, V> {
  private final Map<K, V> answers = new LinkedHashMap<>(16, 0.75f, true);
  private final int most;

  public Memo(int most) {
    this.most = most;
  }

  /** Returns the answer for a key, which must hold all that the answer depends on. */
  public V get(K key, Supplier<V> work) {
    V answer = answers.get(key);
    if (answer == null) {
      answer = work.get();
      answers.put(key, answer);
      if (answers.size() > most) {
        answers.remove(answers.keySet().iterator().next());
      }
    }
    return answer;
  }
}
