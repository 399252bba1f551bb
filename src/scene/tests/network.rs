//! The network view.

use super::*;

#[test]
fn an_outline_holds_its_members_and_follows_their_shape() {
    let corner: Vec<Vec2> = (0..8)
        .flat_map(|step| [Vec2::X, Vec2::Y].map(|axis| axis * 25.0 * step as f32))
        .chain([Vec2::splat(900.0)])
        .collect();
    let contours = outline::contours(&corner);
    assert_eq!(contours.len(), 2, "the far member has an island of its own");
    assert!(corner.iter().all(|&point| {
        [Vec2::X, Vec2::NEG_Y].iter().all(|&side| encloses(&contours, point + 6.0 * side))
    }));
    assert!(!encloses(&contours, Vec2::splat(60.0)), "a convex hull would cover this");
}

#[test]
fn a_shared_node_is_a_pie_and_labels_come_with_zoom_without_overlapping() {
    let picture = picture();
    let size = Vec2::new(700.0, 500.0);
    let at = |camera| composed(&picture, camera, size);
    let whole = at(Camera::fitting(picture.bounds(), size));
    let memberships = sets::Memberships::new(
        picture.positions.len(),
        picture.clustering.as_ref().unwrap().clusters.iter(),
    );
    let pies = whole
        .shapes
        .iter()
        .filter(|shape| matches!(shape, Shape::Disc { slices, .. } if slices.len() > 1))
        .count();
    assert!(
        pies > 0
            && pies
                == picture
                    .network
                    .node_ids()
                    .filter(|&node| memberships.of(node).len() > 1)
                    .count()
    );
    let close = at(Camera { centre: picture.positions[0], zoom: 4.0 });
    let names =
        |scene: &Scene| scene.texts.iter().filter(|text| text.text.starts_with('Q')).count();
    assert!(names(&whole) == 0 && names(&close) > 5);
    assert_no_texts_collide(&close);
}

#[test]
fn no_term_hides_a_node() {
    let (mut picture, size) = (picture(), Vec2::new(700.0, 500.0));
    name_all(&mut picture, "a rather long term");
    let camera = Camera::fitting(picture.bounds(), size);
    let scene = composed(&picture, camera, size);
    let (terms, numbers): (Vec<&Text>, Vec<&Text>) =
        scene.texts.iter().partition(|text| text.text.ends_with("term"));
    assert!(!terms.is_empty() && !numbers.is_empty());
    let mut nodes = picture.positions.iter().map(|&point| camera.screen_from_world(point, size));
    assert!(nodes.all(|node| terms.iter().all(|term| !term.bounds().contains(node))));
}

#[test]
fn a_name_keeps_out_of_another_clusters_outline() {
    let (picture, size) =
        (column_of("a-b b-c", &[0.0, 18.0, 36.0], &[&[1, 2]]), Vec2::splat(400.0));
    let scene = composed(&picture, Camera { centre: Vec2::ZERO, zoom: 3.0 }, size);
    assert!(scene.texts.iter().any(|text| text.text == "a" && text.centre.y < 200.0));
}

#[test]
fn the_cluster_in_focus_shows_its_whole_name() {
    let mut picture = picture();
    let name = "proteolysis involved in cellular protein catabolic process";
    name_all(&mut picture, name);
    focus_on(&mut picture, 0);
    let camera = Camera { centre: picture.positions[picture.focus.nodes[0] as usize], zoom: 2.0 };
    let scene = composed(&picture, camera, Vec2::splat(1500.0));
    let lines: Vec<&str> = scene.texts.iter().map(|text| text.text.as_str()).collect();
    assert!(lines.join(" ").contains(&format!("1: {name}")));
}

#[test]
fn the_edges_of_many_selected_nodes_are_lighter_than_those_of_one() {
    let (picture, size) = (Picture { clustering: None, ..picture() }, Vec2::splat(3000.0));
    let darkest = |selected: u32| {
        let picture = Picture {
            focus: Focus { nodes: Arc::new((0..selected).collect()), ..Focus::default() },
            // The line from a node to its label is ink too.
            styled: Arc::new(crate::scene::Styled { hides_labels: true, ..Default::default() }),
            ..picture.clone()
        };
        let camera = Camera::fitting(picture.bounds(), size);
        let scene = composed(&picture, camera, size);
        let strokes = scene.shapes.iter().filter_map(|shape| {
            if let Shape::Line { stroke, .. } = shape { Some(stroke.colour.0) } else { None }
        });
        strokes
            .filter(|colour| colour[..3] == picture.theme.ink().0[..3])
            .map(|colour| colour[3])
            .max()
            .unwrap()
    };
    assert!(darkest(30) < darkest(1) / 2);
}

#[test]
fn the_legend_lists_what_the_figure_shows_beyond_the_canvas() {
    let picture = column_of("a-b c-d", &[0.0, 20.0, 150.0, 170.0], &[&[0, 1], &[2, 3]]);
    let view = Some(Viewport {
        camera: Camera { centre: Vec2::ZERO, zoom: 1.0 },
        size: Vec2::new(800.0, 100.0),
    });
    let scene = figure_of(&picture, view, FigureSize::default());
    assert!(scene.texts.iter().any(|text| text.text == "2: named (2)"));
}

#[test]
fn the_legend_explains_only_the_marks_that_are_there() {
    let notes = |clusters: &[&[u32]]| {
        legend::of_clusters(&column_of("a-b b-c", &[0.0; 3], clusters), |_| true)
            .into_iter()
            .map(|entry| entry.text)
            .filter(|text| text.starts_with("In "))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        [notes(&[&[0, 1], &[1, 2]]), notes(&[&[0, 1], &[2]])],
        [["In more than one cluster"], ["In no cluster"]]
    );
}

#[test]
fn the_legend_spells_out_the_cluster_in_focus_first_and_lists_no_colour_twice() {
    let mut picture = picture();
    let name = "transcription from RNA polymerase II promoter in response to stress";
    name_all(&mut picture, name);
    focus_on(&mut picture, 14);
    let entries = legend::of_clusters(&picture, |_| true);
    assert_eq!(entries[0].text, format!("15: {name} ({})", picture.focus.nodes.len()));
    let mut colours = Vec::new();
    for entry in entries {
        if let legend::Mark::Node(slices, _) = entry.mark {
            assert!(!colours.contains(&slices));
            colours.push(slices);
        }
    }
    assert!(colours.len() > 5);
}

#[test]
fn a_crowd_of_edges_is_no_blot() {
    let (size, theme) = (Vec2::splat(100.0), Theme::Light);
    let across = |index: u32| {
        [Vec2::new(0.0, (index * 37 % 100) as f32), Vec2::new(99.0, (index * 61 % 97) as f32)]
    };
    let strands: Vec<_> = (0..40_000)
        .map(|index| edges::Strand {
            nodes: [0, 1],
            is_dashed: false,
            ends: across(index),
            colour: theme.edge(),
            width: 0.6,
            opacity: 0.4,
        })
        .collect();
    let mut scene = Scene::new(size, theme);
    edges::draw(&strands, &mut scene);
    let middle =
        raster::paint(&scene, 1.0, &Monitor::default()).unwrap().pixel(50, 50).unwrap().red();
    // Drawn in full, these edges would give the middle their own solid colour.
    let solid = raster::paint(
        &Scene { background: theme.edge(), ..Scene::new(size, theme) },
        1.0,
        &Monitor::default(),
    );
    let darkness =
        f32::from(255 - middle) / f32::from(255 - solid.unwrap().pixel(50, 50).unwrap().red());
    assert!(scene.is_sampled && (0.1..0.75).contains(&darkness), "{darkness}");
}

#[test]
fn many_outlines_on_one_spot_stay_pale() {
    let picture = column_of("a-b", &[-9.0, 9.0], &[&[0_u32, 1][..]; 40]);
    let scene = composed(&picture, Camera { centre: Vec2::ZERO, zoom: 4.0 }, Vec2::splat(200.0));
    let pixel = raster::paint(&scene, 1.0, &Monitor::default()).unwrap().pixel(112, 100).unwrap();
    let channels = [pixel.red(), pixel.green(), pixel.blue()];
    assert!(channels.iter().all(|&channel| channel > 170) && channels != [255; 3], "{channels:?}");
}

#[test]
fn what_lies_outside_the_clusters_can_be_hidden() {
    let mut picture =
        column_of("a-b b-c c-d d-e", &[0.0, 20.0, 40.0, 60.0, 80.0], &[&[0, 1], &[2, 3]]);
    let mut counts = |edges_between_clusters, unclustered_nodes| {
        picture.styled =
            Arc::new(Styled { edges_between_clusters, unclustered_nodes, ..Styled::default() });
        let scene = composed(&picture, Camera::default(), Vec2::splat(400.0));
        let lines = scene.shapes.iter().filter(|shape| matches!(shape, Shape::Line { .. }));
        (scene.targets.discs().len(), lines.count())
    };
    assert_eq!(counts(Presence::Faded, Presence::Faded), (5, 4));
    assert_eq!(counts(Presence::Hidden, Presence::Shown), (5, 2));
    assert_eq!(counts(Presence::Shown, Presence::Hidden), (4, 3));
}
