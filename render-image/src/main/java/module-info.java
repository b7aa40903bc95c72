/** Renderers for pictures, and a Swing view. */
module org.charlcd.render.image {
  requires org.charlcd.api;
}
