//! Ties the analysis, its runs and its style to their forms in the newest version of the file.

use std::sync::Arc;

use super::form::{Saved, same_fields};
use super::version_2 as file;
use crate::Result;
use crate::analysis::{Analysis, Curated, LayoutState, Outdated, Run, Stability};
use crate::cluster::dendrogram::{Dendrogram, Join};
use crate::cluster::measures::Measures;
use crate::evaluate::stability::Noise;
use crate::scene::Camera;

impl Saved for Analysis {
    type Form = file::Analysis;

    fn to_form(&self) -> file::Analysis {
        file::Analysis {
            data: self.data.to_form(),
            editing: Some(self.editing.to_form()),
            threshold: self.threshold,
            positions: self.positions.to_form(),
            layout: self.layout.to_form(),
            pinned: self.pinned.to_form(),
            hidden: self.hidden.to_form(),
            algorithm: self.algorithm.to_form(),
            runs: self.runs.to_form(),
            shown_run: self.shown_run,
            style: self.style.to_form(),
            joined: self.joined.to_form(),
            joined_files: self.joined_files.to_form(),
            reference: self.reference.to_form(),
            annotations: self.annotations.to_form(),
            aspect: self.aspect.to_form(),
            term_file: self.term_file.clone(),
            background: self.background.to_form(),
            picking: self.picking.to_form(),
            viewing: self.viewing.to_form(),
            camera: self.camera.to_form(),
            figure: Some(self.figure.to_form()),
            parent: self.parent.to_form().map(Box::new),
            parts: self.parts.to_form(),
        }
    }

    fn from_form(form: file::Analysis) -> Result<Self> {
        Ok(Self {
            data: Saved::from_form(form.data)?,
            editing: Option::from_form(form.editing)?.unwrap_or_default(),
            threshold: form.threshold,
            positions: Saved::from_form(form.positions)?,
            layout: Saved::from_form(form.layout)?,
            pinned: Arc::new(form.pinned),
            hidden: Arc::new(form.hidden),
            algorithm: Saved::from_form(form.algorithm)?,
            runs: Saved::from_form(form.runs)?,
            shown_run: form.shown_run,
            style: Saved::from_form(form.style)?,
            joined: Saved::from_form(form.joined)?,
            joined_files: Arc::new(form.joined_files),
            reference: Saved::from_form(form.reference)?,
            annotations: Saved::from_form(form.annotations)?,
            aspect: Saved::from_form(form.aspect)?,
            term_file: form.term_file,
            background: Saved::from_form(form.background)?,
            picking: Saved::from_form(form.picking)?,
            viewing: Saved::from_form(form.viewing)?,
            camera: Saved::from_form(form.camera)?,
            figure: Option::from_form(form.figure)?.unwrap_or_default(),
            parent: Saved::from_form(form.parent.map(|parent| *parent))?,
            parts: Saved::from_form(form.parts)?,
        })
    }
}

same_fields!(LayoutState => file::Layout { seed, gathers, uses_forces, is_settled });
same_fields!(Camera => file::Camera { centre, zoom });

same_fields!(Run => file::Run {
    title, algorithm, threshold, clusters, measures, colours, covered, dendrogram, stability,
    is_provisional, imported_names, custom, tags, map, outdated, curated,
});
same_fields!(Curated => file::Curated { algorithm, source, changes });

impl Saved for Outdated {
    type Form = file::Outdated;

    fn to_form(&self) -> file::Outdated {
        let run = Box::new(self.run.to_form());
        file::Outdated { digest: self.digest, node_count: self.node_count, run }
    }

    fn from_form(form: file::Outdated) -> Result<Self> {
        let run = Saved::from_form(*form.run)?;
        Ok(Self { digest: form.digest, node_count: form.node_count, run })
    }
}

same_fields!(Measures => file::Measures { density, inside, boundary, cohesiveness, p_value });
same_fields!(Dendrogram => file::Dendrogram { joins });
same_fields!(Join => file::Join { children, height, distance_sum, least_similarity });
same_fields!(Stability => file::Stability { noise, values });
same_fields!(Noise => file::Noise { copies, share, seed });
