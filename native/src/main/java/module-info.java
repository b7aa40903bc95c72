/** The optional C blitter. It needs Java 22 to work, and on older ones says so. */
module org.charlcd.nativeblit {
  requires org.charlcd.api;

  provides org.charlcd.api.Blitter with
      org.charlcd.nativeblit.NativeBlitter;
}
