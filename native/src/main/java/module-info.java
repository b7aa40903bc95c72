/** The optional C blitter. */
module org.charlcd.nativeblit {
  requires org.charlcd.api;
}
