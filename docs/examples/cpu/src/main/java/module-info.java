/** A small machine with a memory-mapped display. */
module example.cpu {
  requires org.charlcd.core;
  requires org.charlcd.render.image;
}
