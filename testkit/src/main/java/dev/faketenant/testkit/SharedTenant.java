package dev.faketenant.testkit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives all the tests of a class one tenant, from the class's {@link Seed}. Its constructor, its
 * {@code BeforeAll} methods and its nested classes get the same one. It is deleted after the last.
 */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface SharedTenant {}
