//! Scenes as files.

use super::*;

#[test]
fn nothing_is_clipped_in_a_figure_of_any_shape() {
    for (width, height) in [(2400, 1600), (600, 1800), (3000, 400)] {
        let scene = figure_of(&picture(), None, FigureSize { width, height });
        let discs = scene.shapes.iter().filter_map(|shape| {
            if let Shape::Disc { centre, radius, .. } = shape {
                Some(Bounds::around([*centre]).grown(*radius))
            } else {
                None
            }
        });
        assert!(discs.chain(scene.texts.iter().map(Text::bounds)).all(|bounds| {
            scene.bounds().contains(bounds.min) && scene.bounds().contains(bounds.max)
        }));
        assert!(scene.texts.iter().any(|text| text.text == "In more than one cluster"));
    }
}

#[test]
fn the_svg_draws_what_the_screen_does() {
    let (picture, size, monitor) = (picture(), Vec2::new(600.0, 450.0), &Monitor::default());
    let scene = Scene {
        texts: Vec::new(),
        ..composed(&picture, Camera { centre: picture.positions[0], zoom: 1.5 }, size)
    };
    let ours = raster::paint(&scene, 2.0, monitor).unwrap();
    let mut theirs = resvg::tiny_skia::Pixmap::new(1200, 900).unwrap();
    resvg::render(
        &resvg::usvg::Tree::from_str(
            &svg::write(&scene, 2.0, svg::Purpose::File { millimetres: None }, monitor).unwrap(),
            &Default::default(),
        )
        .unwrap(),
        Default::default(),
        &mut theirs.as_mut(),
    );
    assert_alike(&ours, &theirs, 8);
}

/// They differ by less than one part in `parts` of all the ink.
fn assert_alike(ours: &resvg::tiny_skia::Pixmap, theirs: &resvg::tiny_skia::Pixmap, parts: u64) {
    assert_eq!((ours.width(), ours.height()), (theirs.width(), theirs.height()));
    let difference: u64 =
        ours.data().iter().zip(theirs.data()).map(|(a, b)| u64::from(a.abs_diff(*b))).sum();
    let ink: u64 = ours.data().iter().map(|&channel| u64::from(255 - channel)).sum();
    assert!(parts * difference < ink, "{difference} of {ink}");
}

#[test]
#[ignore = "needs Poppler's pdftocairo"]
fn the_pdf_draws_what_the_png_does() {
    let (picture, size, monitor) =
        (picture(), FigureSize { width: 2400, height: 1600 }, &Monitor::default());
    let view = Some(Viewport {
        camera: Camera { centre: picture.positions[0], zoom: 2.0 },
        size: Vec2::new(600.0, 450.0),
    });
    let scene = figure_of(&picture, view, size);
    let [png, pdf] = [FigureFormat::Png, FigureFormat::Pdf]
        .map(|format| figure::encode(&scene, format, size, monitor).unwrap());
    let mut render = assert_cmd::Command::new("pdftocairo");
    let rendered = render
        .args(["-png", "-singlefile", "-r", "300", "-", "-"])
        .write_stdin(pdf)
        .assert()
        .success()
        .stderr("");
    let [ours, theirs] = [&png, &rendered.get_output().stdout]
        .map(|bytes| resvg::tiny_skia::Pixmap::decode_png(bytes).unwrap());
    assert_alike(&ours, &theirs, 8);
}

#[test]
fn a_name_stays_text_in_every_format() {
    let mut scene = Scene::new(Vec2::splat(300.0), Theme::Light);
    scene.texts.push(Text::centred(
        "</text><script>&\"\u{1}",
        Vec2::splat(150.0),
        12.0,
        Theme::Light.ink(),
    ));
    let encoded = |format| {
        figure::encode(&scene, format, FigureSize { width: 640, height: 640 }, &Monitor::default())
            .unwrap()
    };
    assert!(
        String::from_utf8(encoded(FigureFormat::Svg))
            .unwrap()
            .contains(">&lt;/text&gt;&lt;script&gt;&amp;&quot; </text>")
    );
    assert!(
        String::from_utf8_lossy(&encoded(FigureFormat::Pdf)).contains("/ToUnicode"),
        "the PDF has a font, and not outlines"
    );
    let png = resvg::tiny_skia::Pixmap::decode_png(&encoded(FigureFormat::Png)).unwrap();
    assert!(
        (png.width(), png.height()) == (640, 640)
            && png.data().iter().any(|&channel| channel < 100)
    );
}
