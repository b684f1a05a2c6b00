package dev.faketenant.testkit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The seed of an injected tenant. The nearest counts: the parameter's, the test's, then its
 * class's. A seed that parallel tests share must leave out the tenant's id and domain.
 */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.PARAMETER})
public @interface Seed {
  /** The seed itself, in YAML or JSON. */
  String value() default "";

  /** The name of a seed on the class path, such as {@code seeds/staff.yaml}. */
  String resource() default "";
}
