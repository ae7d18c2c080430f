//! The icons in `assets/icons`, rasterised at the size in use.

use egui::{Color32, ColorImage, Context, Id, Image, TextureHandle, TextureOptions, Vec2};
use image::RgbaImage;

use crate::render::svg_image;

pub const APP_ICON: &str = include_str!("../../../assets/app-icon.svg");

macro_rules! icons {
    ($($name:ident = $file:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Icon { $($name),* }

        impl Icon {
            fn svg(self) -> &'static str {
                match self {
                    $(Self::$name => include_str!(concat!("../../../assets/icons/", $file, ".svg"))),*
                }
            }
        }
    };
}

icons! {
    Add = "add",
    Brush = "brush",
    Check = "check",
    ChevronDown = "chevron-down",
    ChevronRight = "chevron-right",
    Close = "close",
    Copy = "copy",
    Cross = "cross",
    Delete = "delete",
    Duplicate = "duplicate",
    Edit = "edit",
    Eraser = "eraser",
    Export = "export",
    Eye = "eye",
    File = "file",
    Fill = "fill",
    Filter = "filter",
    Fit = "fit",
    FlipHorizontal = "flip-horizontal",
    FlipVertical = "flip-vertical",
    Folder = "folder",
    FolderAdd = "folder-add",
    Help = "help",
    Hint = "hint",
    Info = "info",
    Key = "key",
    Last = "last",
    Library = "library",
    Line = "line",
    Lock = "lock",
    More = "more",
    Move = "move",
    Next = "next",
    Open = "open",
    Optimize = "optimize",
    Paste = "paste",
    Pause = "pause",
    Peak = "peak",
    Pick = "pick",
    Picture = "picture",
    Play = "play",
    Previous = "previous",
    PushBack = "push-back",
    PushForward = "push-forward",
    Question = "question",
    Rectangle = "rectangle",
    Redo = "redo",
    Restart = "restart",
    Reverse = "reverse",
    Room = "room",
    RotateLeft = "rotate-left",
    RotateRight = "rotate-right",
    Save = "save",
    Search = "search",
    Select = "select",
    Settings = "settings",
    Snapshot = "snapshot",
    Solve = "solve",
    Sort = "sort",
    Sparkles = "sparkles",
    Star = "star",
    StepBack = "step-back",
    StepForward = "step-forward",
    Symmetry = "symmetry",
    Text = "text",
    Undo = "undo",
    Warning = "warning",
    Wrench = "wrench",
    ZoomIn = "zoom-in",
    ZoomOut = "zoom-out",
}

impl Icon {
    pub fn image(self, ctx: &Context, side: f32, colour: Color32) -> Image<'static> {
        drawing(ctx, self.svg(), side).tint(colour)
    }
}

/// A square SVG drawing, sharp at `side` points.
pub fn drawing(ctx: &Context, svg: &'static str, side: f32) -> Image<'static> {
    let pixels = (side * ctx.pixels_per_point()).round() as u32;
    let id = Id::unique((svg.as_ptr(), pixels));
    let texture = ctx.data(|data| data.get_temp::<TextureHandle>(id)).unwrap_or_else(|| {
        let texture = upload(ctx, &svg_image(svg, pixels).unwrap_or_else(|| RgbaImage::new(1, 1)));
        ctx.data_mut(|data| data.insert_temp(id, texture.clone()));
        texture
    });
    Image::new((texture.id(), Vec2::splat(side)))
}

pub fn colour_image(image: &RgbaImage) -> ColorImage {
    ColorImage::from_rgba_unmultiplied([image.width() as usize, image.height() as usize], image)
}

pub fn upload(ctx: &Context, image: &RgbaImage) -> TextureHandle {
    ctx.load_texture("image", colour_image(image), TextureOptions::LINEAR)
}
