import org.charlcd.render.image.format.ApngRenderer;
import org.charlcd.render.image.format.GifRenderer;
import org.charlcd.render.image.format.PngRenderer;
import org.charlcd.render.image.format.SvgRenderer;

/** Renderers for pictures, and a Swing view. Only the view touches AWT. */
module org.charlcd.render.image {
  requires transitive java.desktop;
  requires transitive org.charlcd.api;

  exports org.charlcd.render.image;

  provides org.charlcd.api.Renderer with
      PngRenderer,
      SvgRenderer,
      GifRenderer,
      ApngRenderer;
}
