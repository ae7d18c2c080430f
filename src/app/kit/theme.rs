//! Colours, sizes and spacing, in light and dark.

use egui::{
    Color32, Context, CornerRadius, FontId, Frame, Margin, Shadow, Stroke, TextStyle, Theme, Ui,
    vec2,
};

pub const RADIUS: u8 = 6;

pub struct Palette {
    /// Behind the board and the cards.
    pub canvas: Color32,
    pub panel: Color32,
    /// Buttons at rest.
    pub raised: Color32,
    pub hover: Color32,
    pub line: Color32,
    pub text: Color32,
    pub weak: Color32,
    /// For text and outlines.
    pub accent: Color32,
    /// Behind what is selected.
    pub tint: Color32,
    pub error: Color32,
    pub warning: Color32,
}

/// Under white text, in both themes.
pub const ACCENT_FILL: Color32 = rgb(0x15857a);
/// Marks on the board lie on the skin, which is the same in both themes.
pub const MARK: Color32 = rgb(0x14b3a0);
/// For what must stand out among goals, which are green in most skins.
pub const FOCUS_MARK: Color32 = rgb(0x1f5fff);
/// Neither a box nor a goal has this colour.
pub const HEAT: Color32 = rgb(0x5b5bf0);
pub const ERROR_MARK: Color32 = rgb(0xe5383b);
/// Not amber, which would vanish on a box.
pub const WARNING_MARK: Color32 = rgb(0xb02ad0);

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

const DARK: Palette = Palette {
    canvas: rgb(0x1b1d22),
    panel: rgb(0x24272e),
    raised: rgb(0x333741),
    hover: rgb(0x3e434f),
    line: rgb(0x383c46),
    text: rgb(0xeceef2),
    weak: rgb(0xa3a9b5),
    accent: rgb(0x45cbb9),
    tint: rgb(0x1f4746),
    error: rgb(0xff7b72),
    warning: rgb(0xf0b44c),
};

const LIGHT: Palette = Palette {
    canvas: rgb(0xf1efea),
    panel: rgb(0xfdfcfa),
    raised: rgb(0xebe8e2),
    hover: rgb(0xdfdbd3),
    line: rgb(0xdad6ce),
    text: rgb(0x17191d),
    weak: rgb(0x565b65),
    accent: rgb(0x0b7469),
    tint: rgb(0xd3ece7),
    error: rgb(0xc1262b),
    warning: rgb(0x9a5b00),
};

impl Palette {
    pub fn of(ui: &Ui) -> &'static Self {
        if ui.visuals().dark_mode { &DARK } else { &LIGHT }
    }
}

pub fn panel_frame(ui: &Ui, margin: impl Into<Margin>) -> Frame {
    Frame::new().fill(Palette::of(ui).panel).inner_margin(margin)
}

pub fn canvas_frame(ui: &Ui) -> Frame {
    Frame::new().fill(Palette::of(ui).canvas)
}

pub fn install(ctx: &Context) {
    // Those keys zoom the board; the interface's scale is a setting.
    ctx.options_mut(|options| options.zoom_with_keyboard = false);
    for (theme, palette) in [(Theme::Dark, &DARK), (Theme::Light, &LIGHT)] {
        ctx.style_mut_of(theme, |style| {
            style.text_styles = [
                (TextStyle::Small, FontId::proportional(12.0)),
                (TextStyle::Body, FontId::proportional(14.0)),
                (TextStyle::Button, FontId::proportional(14.0)),
                (TextStyle::Heading, FontId::proportional(19.0)),
                (TextStyle::Monospace, FontId::monospace(13.0)),
            ]
            .into();
            style.interaction.selectable_labels = false;
            style.spacing.item_spacing = vec2(6.0, 6.0);
            style.spacing.button_padding = vec2(10.0, 4.0);
            style.spacing.interact_size = vec2(28.0, 26.0);
            style.spacing.icon_width = 16.0;
            style.spacing.icon_spacing = 6.0;
            style.spacing.slider_rail_height = 5.0;
            style.spacing.tooltip_width = 320.0;
            style.spacing.scroll.dormant_handle_opacity = 0.35;
            paint(&mut style.visuals, palette);
        });
    }
}

fn paint(visuals: &mut egui::Visuals, palette: &Palette) {
    let line = Stroke::new(1.0, palette.line);
    let shadow = Color32::from_black_alpha(if visuals.dark_mode { 110 } else { 36 });
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.panel;
    visuals.window_stroke = line;
    visuals.window_corner_radius = CornerRadius::same(10);
    visuals.menu_corner_radius = CornerRadius::same(8);
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 16, spread: 0, color: shadow };
    visuals.extreme_bg_color = palette.canvas;
    visuals.faint_bg_color = palette.canvas;
    visuals.weak_text_color = Some(palette.weak);
    visuals.hyperlink_color = palette.accent;
    visuals.error_fg_color = palette.error;
    visuals.warn_fg_color = palette.warning;
    visuals.selection.bg_fill = palette.tint;
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    visuals.text_cursor.stroke.color = palette.accent;
    // A blinking caret would keep an idle window repainting.
    visuals.text_cursor.blink = false;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    let widgets = &mut visuals.widgets;
    for (state, fill, stroke) in [
        (&mut widgets.noninteractive, palette.panel, line),
        (&mut widgets.inactive, palette.raised, line),
        (&mut widgets.hovered, palette.hover, line),
        (&mut widgets.open, palette.hover, line),
        // This is also how a control with the keyboard's focus looks.
        (&mut widgets.active, palette.tint, Stroke::new(1.0, palette.accent)),
    ] {
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.bg_stroke = stroke;
        state.fg_stroke = Stroke::new(1.5, palette.text);
        state.corner_radius = CornerRadius::same(RADIUS);
        state.expansion = 0.0;
    }
}
