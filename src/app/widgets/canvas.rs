//! Paints a scene's drawing, and keeps the meshes of the layers that don't change.

use std::sync::Arc;

use eframe::egui::{self, Align2, Color32, FontId, Pos2, Rect, Response, Sense, Ui, epaint, vec2};
use lyon_tessellation as lyon;

use crate::app::theme::colour;
use crate::scene::{Anchor, Camera, Drawing, Pos, Shape, Stroke};

/// Longer lines, which only a deep zoom gives, are drawn solid: their dashes would be countless.
const LONGEST_DASHED: f32 = 20_000.0;
/// A width too small to see.
const HAIR: f32 = 0.001;

/// The place of one drawing in this frame.
pub struct Surface {
    pub response: Response,
    pub size: Pos,
}

impl Surface {
    /// Takes all the room that `ui` has left.
    pub fn fill(ui: &mut Ui, name: &str) -> Self {
        Self::sized(ui, name, ui.available_size())
    }

    pub fn sized(ui: &mut Ui, name: &str, size: egui::Vec2) -> Self {
        // Not focusable, so that the arrow keys stay with the transport.
        let (rect, response) = ui.allocate_exact_size(size.max(vec2(1.0, 1.0)), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, name));
        Self { response, size: Pos::new(rect.width(), rect.height()) }
    }

    /// The pointer, when it is over the surface or dragging from it.
    pub fn pointer(&self) -> Option<Pos> {
        self.response.interact_pointer_pos().or(self.response.hover_pos()).map(|at| self.local(at))
    }

    /// Where a drag was let go in this frame. A quick hand has moved on by the frame's end.
    pub fn dropped_at(&self) -> Option<Pos> {
        let release = |event: &egui::Event| match event {
            egui::Event::PointerButton { pos, pressed: false, .. } => Some(self.local(*pos)),
            _ => None,
        };
        self.response.ctx.input(|input| input.events.iter().find_map(release)).filter(|_| self.response.drag_stopped())
    }

    pub fn local(&self, at: Pos2) -> Pos {
        let offset = at - self.response.rect.min;
        Pos::new(offset.x, offset.y)
    }

    /// Pans by dragging, if `pans`, and zooms at the pointer by wheel or pinch.
    pub fn navigate(&self, camera: &mut Camera, pans: bool) {
        let drag = self.response.drag_delta();
        if pans && drag != egui::Vec2::ZERO {
            camera.pan(self.size, Pos::new(drag.x, drag.y));
        }
        if let Some(at) = self.response.hover_pos() {
            let factor =
                self.response.ctx.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 250.0).exp());
            if factor != 1.0 {
                camera.zoom(self.size, self.local(at), factor.into());
            }
        }
    }
}

#[derive(Default)]
pub struct Canvas {
    drawing: Option<Drawing>,
    /// One for each layer, made for this origin and pixel density.
    meshes: Vec<Arc<egui::Mesh>>,
    made_for: (Pos2, f32),
}

impl Canvas {
    /// What it showed last.
    pub fn drawing(&self) -> Option<&Drawing> {
        self.drawing.as_ref()
    }

    pub fn paint(&mut self, ui: &Ui, surface: &Surface, drawing: Drawing) {
        let rect = surface.response.rect;
        let painter = ui.painter_at(rect);
        let placing = (rect.min, ui.pixels_per_point());
        painter.rect_filled(rect, 0.0, colour(drawing.background));
        let previous = match self.drawing.take() {
            Some(drawing) if self.made_for == placing => drawing.layers,
            _ => Vec::new(),
        };
        self.meshes.resize_with(drawing.layers.len(), Arc::default);

        for (index, layer) in drawing.layers.iter().enumerate() {
            if previous.get(index) != Some(layer) {
                self.meshes[index] = Arc::new(Mesher::new(rect.min, placing.1).mesh(layer));
            }
            // egui joins the meshes that share a clip into one, and copies that each time it grows.
            let own_clip = painter.clip_rect().shrink(HAIR * (index + 1) as f32);
            painter.with_clip_rect(own_clip).add(egui::Shape::Mesh(self.meshes[index].clone()));
            for shape in layer {
                let Shape::Text { at, anchor, text, size, colour: ink } = shape else { continue };
                let align = match anchor {
                    Anchor::Start => Align2::LEFT_CENTER,
                    Anchor::Middle => Align2::CENTER_CENTER,
                    Anchor::End => Align2::RIGHT_CENTER,
                };
                // Few distinct sizes keep the font atlas small.
                let font = FontId::proportional((2.0 * size).round() / 2.0);
                painter.text(rect.min + vec2(at.x, at.y), align, text, font, colour(*ink));
            }
        }
        self.drawing = Some(drawing);
        self.made_for = placing;
    }
}

struct Mesher {
    origin: Pos2,
    /// The width of one pixel, over which edges fade.
    feather: f32,
    tessellator: epaint::Tessellator,
    mesh: egui::Mesh,
}

impl Mesher {
    fn new(origin: Pos2, pixels_per_point: f32) -> Self {
        // With no prepared discs nothing refers to the font atlas, which may be rebuilt at any time.
        let tessellator =
            epaint::Tessellator::new(pixels_per_point, epaint::TessellationOptions::default(), [1, 1], Vec::new());
        Self { origin, feather: 1.0 / pixels_per_point, tessellator, mesh: egui::Mesh::default() }
    }

    fn mesh(mut self, shapes: &[Shape]) -> egui::Mesh {
        self.mesh.reserve_vertices(8 * shapes.len());
        self.mesh.reserve_triangles(6 * shapes.len());
        for shape in shapes {
            self.add(shape);
        }
        self.mesh
    }

    fn add(&mut self, shape: &Shape) {
        let origin = self.origin;
        let place = |at: &Pos| origin + vec2(at.x, at.y);
        let places = |points: &[Pos]| points.iter().map(place).collect::<Vec<_>>();
        let pen = |stroke: &Stroke| egui::Stroke::new(stroke.width, colour(stroke.colour));
        match shape {
            Shape::Segment(ends, stroke) => self.segment(ends.each_ref().map(place), *stroke),
            Shape::Dashed(points, stroke)
                if points.windows(2).all(|pair| (pair[1] - pair[0]).length() < LONGEST_DASHED) =>
            {
                for dash in egui::Shape::dashed_line(&places(points), pen(stroke), 6.0, 4.0) {
                    self.tessellate(dash);
                }
            }
            // Separate segments: egui's mitred joins spike on a noisy curve.
            Shape::Line(points, stroke) | Shape::Dashed(points, stroke) => {
                for pair in points.windows(2) {
                    self.segment([place(&pair[0]), place(&pair[1])], *stroke);
                }
            }
            Shape::Area(points, fill) => self.area(&places(points), colour(*fill)),
            Shape::Convex(points, fill, stroke) => {
                self.tessellate(egui::Shape::convex_polygon(places(points), colour(*fill), pen(stroke)))
            }
            Shape::Circle { centre, radius, fill, stroke } => {
                // egui strokes outside the radius, where SVG straddles it.
                let radius = (radius - stroke.width / 2.0).max(0.1);
                let center = place(centre);
                let circle = epaint::CircleShape { center, radius, fill: colour(*fill), stroke: pen(stroke) };
                self.tessellate(circle.into());
            }
            Shape::Rect([min, max], fill) => {
                self.mesh.add_colored_rect(Rect::from_min_max(place(min), place(max)), colour(*fill))
            }
            Shape::Specks { centres, side, colour: fill } => {
                let side = egui::Vec2::splat(*side);
                let fill = colour(*fill);
                for at in centres {
                    self.mesh.add_colored_rect(Rect::from_center_size(place(at), side), fill);
                }
            }
            Shape::Text { .. } => {}
        }
    }

    fn tessellate(&mut self, shape: egui::Shape) {
        self.tessellator.tessellate_shape(shape, &mut self.mesh);
    }

    /// A strip that fades out at both sides. Maps have tens of thousands, and egui's general
    /// path stroker takes several times as long.
    fn segment(&mut self, [from, to]: [Pos2; 2], stroke: Stroke) {
        let across = (to - from).normalized().rot90();
        let core = (stroke.width - self.feather).max(0.0) / 2.0;
        let ink = colour(stroke.colour.faded((stroke.width / self.feather).min(1.0)));
        let lanes = [
            (-core - self.feather, Color32::TRANSPARENT),
            (-core, ink),
            (core, ink),
            (core + self.feather, Color32::TRANSPARENT),
        ];
        let first = self.mesh.vertices.len() as u32;
        for (offset, ink) in lanes {
            self.mesh.vertices.extend([from, to].map(|end| epaint::Vertex::untextured(end + across * offset, ink)));
        }
        self.mesh.indices.extend([0, 1, 2, 1, 2, 3, 2, 3, 4, 3, 4, 5, 4, 5, 6, 5, 6, 7].map(|index| first + index));
    }

    /// egui fills only convex shapes.
    fn area(&mut self, outline: &[Pos2], fill: Color32) {
        let points: Vec<_> = outline.iter().map(|at| lyon::math::point(at.x, at.y)).collect();
        let mut triangles = lyon::VertexBuffers::<lyon::math::Point, u32>::new();
        let filled = lyon::FillTessellator::new().tessellate_polygon(
            lyon::path::Polygon { points: &points, closed: true },
            &lyon::FillOptions::non_zero(),
            &mut lyon::BuffersBuilder::new(&mut triangles, lyon::geometry_builder::Positions),
        );
        // An outline that can't be filled is still drawn, just without its tint.
        if filled.is_ok() {
            let first = self.mesh.vertices.len() as u32;
            for at in &triangles.vertices {
                self.mesh.colored_vertex(Pos2::new(at.x, at.y), fill);
            }
            self.mesh.indices.extend(triangles.indices.iter().map(|index| first + index));
        }
    }
}
