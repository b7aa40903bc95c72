import org.charlcd.render.ascii.AnsiRenderer;
import org.charlcd.render.ascii.DotsRenderer;
import org.charlcd.render.ascii.JsonRenderer;
import org.charlcd.render.ascii.TextRenderer;

/** Renderers for terminals and programs: text, dots, ansi and json. */
module org.charlcd.render.ascii {
  requires org.charlcd.api;

  provides org.charlcd.api.Renderer with
      TextRenderer,
      DotsRenderer,
      AnsiRenderer,
      JsonRenderer;
}
