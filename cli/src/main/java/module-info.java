/** The charlcd command. */
module org.charlcd.cli {
  requires org.charlcd.core;
}
