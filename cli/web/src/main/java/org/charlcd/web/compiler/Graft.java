package org.charlcd.web.compiler;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a static method the body of the method of the same name in a class of the JDK, in the
 * JavaScript only. If its first parameter is of that class, it stands for an instance method.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Graft {
  /** The class that gets the method. */
  Class<?> value();
}
