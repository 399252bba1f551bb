//! All the state of one window, and the one place where commands are carried out.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::actions::Action;
use super::choosing::{self, Chooser};
use super::command::{Command, Edit};
use super::edits;
use super::files::{self, SaveQueue};
use super::gene_requests::GeneCommand;
use super::genes::{self, Genes};
use super::network_edits;
use super::requests::{
    Cue, Export, FilePurpose, Leaving, Load, LoadRequest, Matter, NameUse, OpenRequest, Opened,
    Question,
};
use super::storage::{Preferences, Storage};
use super::tasks::{Task, Tasks};
use super::trying;
use super::view::Possible;
use super::workspace::Workspace;
use crate::Error;
use crate::analysis::export::FigureOptions;
use crate::analysis::saved;
use crate::analysis::viewing::ViewKind;
use crate::app::kit::jobs::Runner;
use crate::formats::Source;
use crate::lessons::{Lesson, Topic};
use crate::scene::Theme;
use crate::stringdb::Store;
use crate::wording::counted;

pub(crate) enum Notice {
    /// Shown in the status bar.
    News(String),
    /// Shown above everything until it is dismissed.
    Fault(String),
}

pub(crate) struct Session {
    pub runner: Runner,
    chooser: Chooser,
    pub workspace: Option<Workspace>,
    /// A lesson lies over the workspace, and leaves it as it was.
    pub lesson: Option<Arc<Lesson>>,
    /// The lessons whose graphs the user has changed. They open so until the window closes.
    edited_lessons: Vec<Lesson>,
    pub question: Option<Arc<Question>>,
    pub notice: Option<Notice>,
    /// Work that belongs to no analysis.
    tasks: Tasks<Vec<Command>>,
    saves: SaveQueue,
    pub genes: Genes,
    pub preferences: Preferences,
    storage: Storage,
    is_quitting: bool,
}

impl Session {
    pub fn new(
        runner: Runner,
        storage_folder: Option<PathBuf>,
        chooser: Chooser,
        store: Store,
    ) -> Self {
        let (storage, preferences) = Storage::open(storage_folder);
        Self {
            tasks: Tasks::new(runner.clone()),
            genes: Genes::new(runner.clone(), store, &preferences),
            runner,
            chooser,
            workspace: None,
            lesson: None,
            edited_lessons: Vec::new(),
            question: None,
            notice: None,
            saves: SaveQueue::default(),
            preferences,
            storage,
            is_quitting: false,
        }
    }

    pub fn theme(&self) -> Theme {
        let is_desktop_dark = self.runner.ctx.system_theme() == Some(egui::Theme::Dark);
        self.preferences.theme.unwrap_or(if is_desktop_dark { Theme::Dark } else { Theme::Light })
    }

    /// The user has quit, and every file has been written.
    pub fn has_ended(&self) -> bool {
        self.is_quitting && self.tasks.is_empty()
    }

    /// For when the desktop ends the program without asking, as a Mac's Dock can.
    pub fn finish_saving(&mut self) {
        self.saves.next_turn().wait();
    }

    /// Before the panels are drawn: takes in finished work, and starts what follows from it.
    pub fn begin_frame(&mut self) {
        // The workspace's first, since the others may replace the data that it belongs to.
        let own = self.workspace.as_mut().and_then(|open| open.state.tasks.take_finished());
        for outcome in own.into_iter().chain(self.tasks.take_finished()) {
            self.apply_all(outcome.unwrap_or_else(|error| vec![Command::Fail(error)]));
        }
        let of_genes = self.genes.update();
        self.apply_all(of_genes);
        let theme = self.theme();
        if let Some(Err(error)) = self.workspace.as_mut().map(|open| open.update(theme)) {
            self.apply(Command::Fail(error));
        }
        if self.question.is_none()
            && self.tasks.is_empty()
            && let Some(copy) = self.storage.orphans.pop()
        {
            self.apply(Command::Ask(Question::Recovery(copy)));
        }
    }

    pub fn end_frame(&mut self, is_pointer_down: bool) {
        if let Some(workspace) = &mut self.workspace
            && !is_pointer_down
        {
            workspace.history.close_step();
        }
        let open = self.workspace.as_ref();
        self.storage.keep_work(open.map(|open| (&open.history, open.saved_as.as_deref())));
        self.storage.keep_preferences(&self.preferences);
    }

    pub fn apply_all(&mut self, commands: impl IntoIterator<Item = Command>) {
        for command in commands {
            self.apply(command);
        }
    }

    pub fn apply(&mut self, command: Command) {
        match command {
            Command::Act(action) => {
                if Possible::of(self.workspace.as_ref()).allows(action) {
                    self.act(action);
                }
            }
            Command::Edit(edit) => {
                if let Some(workspace) = &mut self.workspace {
                    workspace.apply(edit);
                }
            }
            Command::Tell(text) => self.notice = Some(Notice::News(text)),
            Command::Fail(Error::Cancelled) => {}
            Command::Fail(error) => {
                self.notice = Some(Notice::Fault(error.to_string()));
                // A write that fails on the way out must still be seen.
                self.is_quitting = false;
            }
            Command::Copy(text) => {
                let lines = counted(text.lines().count(), "line");
                self.notice = Some(Notice::News(format!("Copied {lines}")));
                self.runner.ctx.copy_text(text);
            }
            Command::CopyImage(image) => {
                self.notice = Some(Notice::News("Copied the figure".to_owned()));
                self.runner.ctx.copy_image(image);
            }
            Command::Ask(question) => self.ask(question),
            Command::DismissQuestion => self.question = None,
            Command::DismissNotice => self.notice = None,

            Command::Choose(purpose) => self.choose(purpose),
            Command::Chosen(purpose, path) => self.use_file(purpose, path),
            Command::Open(request) => self.open(request),
            Command::Genes(command) => {
                let next =
                    self.genes.apply(command, self.workspace.as_ref(), &mut self.preferences);
                self.apply_all(next);
            }
            Command::Load(request) => self.load(request),
            Command::Saved { path, state, then } => self.note_saved(path, state, then),
            Command::Leave(leaving) => self.ask_or_leave(leaving),
            Command::LeaveWithoutSaving(leaving) => self.leave(leaving),
            Command::SaveAndLeave(leaving) => self.save(Some(leaving)),
            Command::DiscardRecovery(copy) => self.storage.discard(&copy),

            Command::OpenLesson(topic) => self.open_lesson(topic),
            Command::EnterLesson(lesson) => self.lesson = Some(lesson.into()),
            Command::KeepLesson(lesson) => {
                self.edited_lessons.retain(|known| known.topic != lesson.topic);
                self.edited_lessons.push(*lesson);
            }
            Command::LeaveLesson => self.lesson = None,
        }
    }

    fn act(&mut self, action: Action) {
        let theme = self.theme();
        match action {
            Action::Open => self.choose(FilePurpose::Open),
            Action::OpenGenes => self.apply(Command::Genes(GeneCommand::ShowForm)),
            Action::StringTerms => self.ask(Question::StringTerms),
            Action::StringCache => self.ask(Question::Cache),
            Action::SettleNames => self.ask(Question::SettleNames),
            Action::AddPartners => self.ask(Question::Partners),
            Action::TestSelection => self.edit(genes::test_selection),
            Action::Reread => self.edit(edits::read_again),
            Action::Report => self.apply(Command::Ask(Question::Report)),
            Action::Save => self.save(None),
            Action::SaveAs => self.choose(FilePurpose::Save { then: None }),
            Action::Close => self.ask_or_leave(Leaving::Close),
            Action::Quit => self.ask_or_leave(Leaving::Quit),
            Action::LoadReference => self.choose(FilePurpose::Load(Load::Reference)),
            Action::LoadAnnotations => self.choose(FilePurpose::Load(Load::Annotations)),
            Action::JoinTable => self.choose(FilePurpose::Load(Load::Join)),
            Action::ImportClusters => self.choose(FilePurpose::Load(Load::Clusters)),
            Action::ExportFigure => self.apply(Command::Ask(Question::Figure)),
            Action::ExportClusters => self.apply(Command::Ask(Question::ExportClusters)),
            Action::ExportNetwork => self.apply(Command::Ask(Question::ExportNetwork)),
            Action::ExportPage => {
                let options = FigureOptions { theme, ..FigureOptions::default() };
                self.choose(FilePurpose::Export(Export::Analysis("html", options)));
            }

            Action::Undo => self.edit(edits::undo),
            Action::Redo => self.edit(edits::redo),
            Action::Copy => self.edit(|workspace| edits::copy_names(workspace, theme)),
            Action::SelectAll => self.edit(edits::select_all),
            Action::SelectNone => self.edit(edits::select_none),
            Action::Invert => self.edit(edits::invert_selection),
            Action::Neighbours => self.edit(edits::select_neighbours),
            Action::Find => self.cue(Cue::Find),
            Action::PasteList => self.apply(Command::Ask(Question::NameList(NameUse::Select))),
            Action::Filter => self.cue(Cue::Show(Matter::Nodes)),

            Action::Remove => self.edit(network_edits::remove_selection),
            Action::RemoveListed => self.ask(Question::NameList(NameUse::Remove)),
            Action::RemoveByDegree => self.ask(Question::Degree),
            Action::ShowEdits => self.ask(Question::Edits),
            Action::FilterEdges => self.ask(Question::EdgeFilter),
            Action::Reweight => self.ask(Question::Weight),
            Action::Merge => self.choose(FilePurpose::Merge),
            Action::MakeCluster => self.edit(network_edits::make_cluster),
            Action::UniteClusters => self.edit(network_edits::unite_clusters),
            Action::ShortestPaths => self.edit(network_edits::shortest_paths),
            Action::Summary => self.ask(Question::Summary),

            Action::ShowNetwork => self.apply(Command::view(ViewKind::Network)),
            Action::ShowMap => self.apply(Command::view(ViewKind::Map)),
            Action::ShowCards => self.apply(Command::view(ViewKind::Cards)),
            Action::Fit => self.apply(Command::look(None)),
            Action::ZoomIn => self.edit(edits::zoom_in),
            Action::ZoomOut => self.edit(edits::zoom_out),
            Action::ZoomToSelection => self.edit(edits::zoom_to_selection),
            Action::SwitchTheme => self.preferences.theme = Some(theme.opposite()),
            Action::Labels => self.edit(edits::toggle_labels),
            Action::Outlines => self.edit(edits::toggle_outlines),
            Action::Tables => self.cue(Cue::ShowOrHide(Matter::Nodes)),

            Action::Run => {
                self.notice = None;
                self.edit(edits::run);
            }
            Action::Cancel => self.runner.cancel_shown(),
            Action::TryAll => self.edit(trying::try_all),
            Action::Stability => self.apply(Command::Ask(Question::Stability)),
            Action::Grow => self.edit(edits::grow),
            Action::Pause => self.edit(edits::pause_or_resume),
            Action::Relayout => self.edit(edits::lay_out_afresh),
            Action::Gather => self.edit(edits::toggle_gathering),
            Action::Circular => self.edit(edits::lay_out_in_a_circle),
            Action::Grouped => self.edit(edits::lay_out_by_cluster),
            Action::Pin => self.edit(edits::toggle_pins),
            Action::UnpinAll => self.edit(edits::unpin_all),
            Action::Hide => self.edit(edits::hide_selection),
            Action::HideOthers => self.edit(edits::hide_others),
            Action::ShowAll => self.edit(edits::show_all),
            Action::Subnetwork => self.edit(edits::open_subnetwork),
            Action::Back => self.edit(edits::leave_subnetwork),

            Action::Shortcuts => self.apply(Command::Ask(Question::Shortcuts)),
            Action::About => self.apply(Command::Ask(Question::About)),
        }
    }

    fn ask(&mut self, question: Question) {
        match genes::file_for_form(&question, self.workspace.is_some()) {
            Some(source) => self.apply(Command::Genes(GeneCommand::Read(source))),
            None => self.question = Some(Arc::new(question)),
        }
    }

    fn edit(&mut self, edit: impl FnOnce(&mut Workspace) -> Vec<Command>) {
        let commands = self.workspace.as_mut().map(edit).unwrap_or_default();
        self.apply_all(commands);
    }

    fn cue(&mut self, cue: Cue) {
        self.apply(Command::Edit(Edit::Cue(cue)));
    }

    fn choose(&mut self, purpose: FilePurpose) {
        let suggested = self.suggested_path(&purpose);
        let chooser = self.chooser.clone();
        self.question = None;
        self.tasks.start(Task::ChoosingFile, move |_| {
            Ok(Vec::from_iter(choosing::choose(&chooser, purpose, suggested)))
        });
    }

    /// The last folder used and, for a file to write, a name after the data.
    fn suggested_path(&self, purpose: &FilePurpose) -> PathBuf {
        let last_used = self.preferences.folder.clone();
        let folder = last_used.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let Some(ending) = purpose.ending() else { return folder.join("") };
        let title = self.workspace.as_ref().map_or("coterie", |open| &open.analysis().data.title);
        let stem = Path::new(title.trim_end_matches(".gz")).file_stem().unwrap_or_default();
        folder.join(format!("{}.{ending}", stem.to_string_lossy().replace(['/', '\\'], " ")))
    }

    fn use_file(&mut self, purpose: FilePurpose, path: PathBuf) {
        let path = purpose.completed(path);
        self.preferences.remember_folder_of(&path);
        self.question = None;
        self.notice = None;
        match purpose {
            FilePurpose::Open => self.open(OpenRequest::of(Source::File(path))),
            FilePurpose::Merge => {
                self.open(OpenRequest { is_to_merge: true, ..OpenRequest::of(Source::File(path)) });
            }
            FilePurpose::Save { then } => self.save_to(path, then),
            FilePurpose::Load(load) => self.load(LoadRequest::of(load, Source::File(path))),
            FilePurpose::Genes => self.apply(Command::Genes(GeneCommand::Read(Source::File(path)))),
            FilePurpose::Background => {
                self.apply(Command::Genes(GeneCommand::ReadBackground(Source::File(path))));
            }
            FilePurpose::StringFolder => {
                self.apply(Command::Genes(GeneCommand::SetOrigin(genes::origin_of(path))));
                self.ask(Question::Cache);
            }
            FilePurpose::Export(what) => {
                let analysis = self.workspace.as_ref().map(|open| open.analysis().clone());
                self.tasks.start(Task::Exporting, move |monitor| {
                    Ok(vec![files::export(what, &path, analysis, monitor)?])
                });
            }
        }
    }

    fn open(&mut self, request: OpenRequest) {
        self.question = None;
        self.notice = None;
        self.tasks.start(Task::Opening, |monitor| Ok(vec![files::open(request, monitor)?]));
    }

    fn load(&mut self, request: LoadRequest) {
        if let Some(workspace) = &mut self.workspace {
            workspace.load(request);
        }
    }

    fn save(&mut self, then: Option<Leaving>) {
        self.question = None;
        match self.workspace.as_ref().and_then(|workspace| workspace.saved_as.clone()) {
            Some(path) => self.save_to(path, then),
            None => self.choose(FilePurpose::Save { then }),
        }
    }

    fn save_to(&mut self, path: PathBuf, then: Option<Leaving>) {
        let Some(workspace) = &self.workspace else { return };
        let analysis = workspace.analysis().clone();
        let state = workspace.history.state();
        let turn = self.saves.next_turn();
        self.tasks.start(Task::Saving, move |monitor| {
            turn.wait();
            saved::save(&analysis, &path, monitor)?;
            Ok(vec![Command::Saved { path, state, then }])
        });
    }

    fn note_saved(&mut self, path: PathBuf, state: u64, then: Option<Leaving>) {
        self.preferences.remember(&path);
        self.notice = Some(Notice::News(format!("Saved {}", path.display())));
        // Another analysis may have been opened while this one was being written.
        let Some(workspace) = self.workspace.as_mut().filter(|open| open.history.knows(state))
        else {
            return;
        };
        workspace.history.mark_saved(Some(state));
        workspace.saved_as = Some(path);
        if let Some(leaving) = then {
            self.ask_or_leave(leaving);
        }
    }

    fn ask_or_leave(&mut self, leaving: Leaving) {
        if self.workspace.as_ref().is_some_and(|open| open.history.has_unsaved_work()) {
            self.apply(Command::Ask(Question::Unsaved(leaving)));
        } else {
            self.leave(leaving);
        }
    }

    fn leave(&mut self, leaving: Leaving) {
        self.workspace = None;
        self.question = None;
        self.notice = None;
        match leaving {
            Leaving::Close => {}
            Leaving::Quit => {
                self.is_quitting = true;
                self.tasks.cancel_all_but_writes();
            }
            Leaving::Replace(opened) => self.start_workspace(*opened),
        }
    }

    fn start_workspace(&mut self, Opened { analysis, saved_as, recovered_from }: Opened) {
        if let Some(path) = saved_as.as_ref().or(analysis.data.path.as_ref()) {
            self.preferences.remember(path);
        }
        let mut workspace = Workspace::new(analysis, saved_as, &self.runner);
        if let Some(copy) = recovered_from {
            workspace.history.mark_saved(None);
            self.storage.discard_once_superseded(copy);
        }
        self.workspace = Some(workspace);
        self.lesson = None;
        // New work that arrives while the last files are being written means that the user stays.
        self.is_quitting = false;
    }

    fn open_lesson(&mut self, topic: Topic) {
        let edited = self.edited_lessons.iter().find(|known| known.topic == Some(topic)).cloned();
        self.tasks.start(Task::PreparingLesson, move |monitor| {
            let lesson = edited.map_or_else(|| Lesson::of(topic, monitor), Ok)?;
            Ok(vec![Command::EnterLesson(Box::new(lesson))])
        });
    }
}
