//! Everything that can be asked for by name. One table feeds the menus, the shortcuts and their
//! list.

use egui::{Key, KeyboardShortcut, Modifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Open,
    OpenGenes,
    StringTerms,
    StringCache,
    SettleNames,
    AddPartners,
    TestSelection,
    Reread,
    Report,
    Save,
    SaveAs,
    Close,
    Quit,
    LoadReference,
    LoadAnnotations,
    JoinTable,
    ImportClusters,
    ExportFigure,
    ExportClusters,
    ExportNetwork,
    ExportPage,
    Undo,
    Redo,
    Copy,
    SelectAll,
    SelectNone,
    Invert,
    Neighbours,
    Find,
    PasteList,
    Filter,
    Remove,
    RemoveListed,
    RemoveByDegree,
    ShowEdits,
    FilterEdges,
    Reweight,
    Merge,
    MakeCluster,
    UniteClusters,
    ShortestPaths,
    Summary,
    ShowNetwork,
    ShowMap,
    ShowCards,
    Fit,
    ZoomIn,
    ZoomOut,
    ZoomToSelection,
    SwitchTheme,
    Labels,
    Outlines,
    Tables,
    Run,
    Cancel,
    TryAll,
    Stability,
    Grow,
    Pause,
    Relayout,
    Gather,
    Circular,
    Grouped,
    Pin,
    UnpinAll,
    Hide,
    HideOthers,
    ShowAll,
    Subnetwork,
    Back,
    Shortcuts,
    About,
}

/// What must hold for an action to be possible. All but `Nothing` need an open analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Needs {
    Nothing,
    Analysis,
    TableFile,
    StepToUndo,
    StepToRedo,
    Selection,
    PlacedSelection,
    RoomForSubnetwork,
    SeveralNodes,
    SeveralClusters,
    /// Edges that came with the data, as those of similarity data do not.
    OwnEdges,
    EdgeValues,
    EdgeNumbers,
    Edits,
    Run,
    CurrentRun,
    /// The network or the map, which a camera looks at.
    Plane,
    NetworkView,
    RunInNetworkView,
    RepeatableRun,
    NoRunUnderWay,
    MovingLayout,
    PinnedNodes,
    HiddenNodes,
    Parent,
    GeneList,
    SourceOfPartners,
    SelectionAndTerms,
}

pub(crate) struct Row {
    pub action: Action,
    pub label: &'static str,
    pub needs: Needs,
    pub keys: Option<KeyboardShortcut>,
}

const fn row(action: Action, label: &'static str, needs: Needs) -> Row {
    Row { action, label, needs, keys: None }
}

impl Row {
    const fn on(self, modifiers: Modifiers, key: Key) -> Self {
        Self { keys: Some(KeyboardShortcut::new(modifiers, key)), ..self }
    }
}

const CONTROL: Modifiers = Modifiers::COMMAND;
const CONTROL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

/// Keys with Shift stand before the same keys without, which egui would match to both.
pub(crate) const ACTIONS: &[Row] = &[
    row(Action::Open, "Open…", Needs::Nothing).on(CONTROL, Key::O),
    row(Action::OpenGenes, "Start from a list of genes…", Needs::Nothing).on(CONTROL, Key::G),
    row(Action::StringTerms, "Take names and terms from STRING…", Needs::Analysis),
    row(Action::StringCache, "Downloads from STRING…", Needs::Nothing),
    row(Action::SettleNames, "Settle the list's names…", Needs::GeneList),
    row(Action::AddPartners, "Add partners…", Needs::SourceOfPartners),
    row(Action::TestSelection, "Test the selection for terms", Needs::SelectionAndTerms),
    row(Action::Reread, "Read again with other options…", Needs::TableFile),
    row(Action::Report, "Import report", Needs::Analysis),
    row(Action::SaveAs, "Save as…", Needs::Analysis).on(CONTROL_SHIFT, Key::S),
    row(Action::Save, "Save", Needs::Analysis).on(CONTROL, Key::S),
    row(Action::Close, "Close", Needs::Analysis).on(CONTROL, Key::W),
    row(Action::Quit, "Quit", Needs::Nothing).on(CONTROL, Key::Q),
    row(Action::LoadReference, "Load known complexes…", Needs::Analysis),
    row(Action::LoadAnnotations, "Load annotations or an ontology…", Needs::Analysis),
    row(Action::JoinTable, "Join a table of node data…", Needs::Analysis),
    row(Action::ImportClusters, "Import clusters…", Needs::Analysis),
    row(Action::ExportFigure, "Export figure…", Needs::Analysis).on(CONTROL, Key::E),
    row(Action::ExportClusters, "Export clusters…", Needs::CurrentRun),
    row(Action::ExportNetwork, "Export network…", Needs::Analysis),
    row(Action::ExportPage, "Export web page…", Needs::Analysis),
    row(Action::Redo, "Redo", Needs::StepToRedo).on(CONTROL_SHIFT, Key::Z),
    row(Action::Undo, "Undo", Needs::StepToUndo).on(CONTROL, Key::Z),
    row(Action::Copy, "Copy selected names", Needs::Selection).on(CONTROL, Key::C),
    row(Action::SelectAll, "Select all", Needs::Analysis).on(CONTROL, Key::A),
    row(Action::SelectNone, "Select nothing", Needs::Selection).on(PLAIN, Key::Escape),
    row(Action::Invert, "Invert the selection", Needs::Analysis).on(CONTROL, Key::I),
    row(Action::Neighbours, "Select neighbours", Needs::Selection).on(PLAIN, Key::N),
    row(Action::Find, "Find", Needs::Analysis).on(CONTROL, Key::F),
    row(Action::PasteList, "Select from a list of names…", Needs::Analysis).on(CONTROL, Key::L),
    row(Action::Filter, "Select by column or degree", Needs::Analysis),
    row(Action::Remove, "Remove the selection", Needs::Selection).on(PLAIN, Key::Delete),
    row(Action::RemoveListed, "Remove a list of names…", Needs::Analysis),
    row(Action::RemoveByDegree, "Remove by degree…", Needs::Analysis),
    row(Action::ShowEdits, "See or bring back what was removed…", Needs::Edits),
    row(Action::FilterEdges, "Filter the edges…", Needs::EdgeValues),
    row(Action::Reweight, "Choose the weight…", Needs::EdgeNumbers),
    row(Action::Merge, "Merge another network in…", Needs::OwnEdges),
    row(Action::MakeCluster, "Make the selection a cluster", Needs::SeveralNodes),
    row(Action::UniteClusters, "Unite the selected clusters", Needs::SeveralClusters),
    row(Action::ShortestPaths, "Find the shortest paths", Needs::Analysis),
    row(Action::Summary, "Summary of the network", Needs::Analysis),
    row(Action::ShowNetwork, "Show the network", Needs::Analysis).on(PLAIN, Key::Num1),
    row(Action::ShowMap, "Show the map of clusters", Needs::Run).on(PLAIN, Key::Num2),
    row(Action::ShowCards, "Show the clusters as cards", Needs::Run).on(PLAIN, Key::Num3),
    row(Action::Fit, "Fit to the window", Needs::Plane).on(PLAIN, Key::F),
    row(Action::ZoomIn, "Zoom in", Needs::Plane).on(PLAIN, Key::Plus),
    row(Action::ZoomOut, "Zoom out", Needs::Plane).on(PLAIN, Key::Minus),
    row(Action::ZoomToSelection, "Zoom to the selection", Needs::Selection).on(PLAIN, Key::Z),
    row(Action::SwitchTheme, "Switch between light and dark", Needs::Nothing).on(CONTROL, Key::D),
    row(Action::Labels, "Show or hide labels", Needs::Analysis).on(PLAIN, Key::L),
    row(Action::Outlines, "Show or hide outlines", Needs::Analysis).on(PLAIN, Key::O),
    row(Action::Tables, "Show or hide the node table", Needs::Analysis).on(PLAIN, Key::T),
    row(Action::Run, "Run the algorithm", Needs::NoRunUnderWay).on(CONTROL, Key::R),
    row(Action::Cancel, "Cancel the work under way", Needs::Nothing).on(CONTROL, Key::Period),
    row(Action::TryAll, "Try them all", Needs::Analysis),
    row(Action::Stability, "Measure stability…", Needs::RepeatableRun),
    row(Action::Grow, "Grow a cluster from the selection", Needs::Selection).on(PLAIN, Key::G),
    row(Action::Pause, "Pause or resume the layout", Needs::MovingLayout).on(PLAIN, Key::Space),
    row(Action::Relayout, "Lay out afresh", Needs::Plane),
    row(Action::Gather, "Gather clusters, or stop", Needs::NetworkView),
    row(Action::Circular, "Lay out in a circle", Needs::NetworkView),
    row(Action::Grouped, "Lay out by cluster", Needs::RunInNetworkView),
    row(Action::Pin, "Pin or unpin the selection", Needs::PlacedSelection).on(PLAIN, Key::P),
    row(Action::UnpinAll, "Unpin all", Needs::PinnedNodes),
    row(Action::Hide, "Hide the selection", Needs::Selection).on(PLAIN, Key::H),
    row(Action::HideOthers, "Hide all but the selection", Needs::Selection),
    row(Action::ShowAll, "Show all", Needs::HiddenNodes),
    row(Action::Subnetwork, "Open the selection as a subnetwork", Needs::RoomForSubnetwork)
        .on(PLAIN, Key::S),
    row(Action::Back, "Back to the whole network", Needs::Parent).on(PLAIN, Key::Backspace),
    row(Action::Shortcuts, "Mouse and keyboard", Needs::Nothing).on(PLAIN, Key::F1),
    row(Action::About, "About Coterie", Needs::Nothing),
];

/// Keys that people also expect, and that no menu shows.
const OTHER_KEYS: [(Action, KeyboardShortcut); 3] = [
    (Action::Redo, KeyboardShortcut::new(CONTROL, Key::Y)),
    (Action::ZoomIn, KeyboardShortcut::new(PLAIN, Key::Equals)),
    (Action::Run, KeyboardShortcut::new(CONTROL, Key::Enter)),
];

/// A text field has its own use for the keys of these.
const TEXT_ACTIONS: [Action; 4] = [Action::Undo, Action::Redo, Action::SelectAll, Action::Copy];

impl Action {
    fn row(self) -> Option<&'static Row> {
        ACTIONS.iter().find(|row| row.action == self)
    }

    pub fn label(self) -> &'static str {
        self.row().map_or("", |row| row.label)
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        self.row()?.keys
    }

    /// The action whose keys were pressed. A field or a button with the keyboard keeps its own.
    pub fn pressed(ctx: &egui::Context) -> Option<Self> {
        let is_typing = ctx.text_edit_focused();
        let has_focus = ctx.memory(|memory| memory.focused().is_some());
        let listed = ACTIONS.iter().filter_map(|row| Some((row.action, row.keys?)));
        for (action, keys) in listed.chain(OTHER_KEYS) {
            let is_taken = if matches!(keys.logical_key, Key::Space | Key::Escape) {
                has_focus || egui::Popup::is_any_open(ctx)
            } else {
                is_typing && (keys.modifiers == PLAIN || TEXT_ACTIONS.contains(&action))
            };
            if !is_taken && ctx.input_mut(|input| input.consume_shortcut(&keys)) {
                return Some(action);
            }
        }
        // The platform reports its copy keys as an event, and not as keys.
        let is_copied = ctx.input(|input| input.events.contains(&egui::Event::Copy));
        (is_copied && !is_typing).then_some(Self::Copy)
    }
}
