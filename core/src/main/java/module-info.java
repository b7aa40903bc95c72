/** The emulator. */
module org.charlcd.core {
  requires org.charlcd.api;
}
