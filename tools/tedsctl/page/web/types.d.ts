// SPDX-License-Identifier: MIT
// What the server sends, for the JSDoc comments. Only tsc reads this.

type Access = 'USR' | 'CAL' | 'ID';
type Tab = 'sheet' | 'calibrate' | 'report' | 'backups';

interface Edit { path: string; value: string; unit?: string }
interface View { unit: string; value: string; range?: string; step?: string }
interface Container { fields?: Field[]; absent?: Field[]; remove?: Edit }

interface Field extends Container {
	path: string;
	label: string;
	control: 'fixed' | 'number' | 'text' | 'lines' | 'choice' | 'parts' | 'table' | 'group';
	value: string;
	access: Access;
	editable: boolean;
	spaced: boolean;
	unverified: boolean;
	warnings: string[];
	hint?: string | null;
	needed?: boolean;
	code?: number;
	bits?: { offset: number; count: number; digits: string };
	views?: View[];
	choices?: string[];
	parts?: { label: string; prefix: string; value: string; example: string }[];
	separator?: string;
	rows?: Container[];
	add?: Edit;
}

interface Section extends Container { title: string; template?: string; abstract?: string }

interface Form {
	standard: string;
	fault: string | null;
	damaged: boolean;
	warnings: string[];
	sections: Section[];
	chips: { name: string; used: number; capacity: number }[];
	append?: string;
}

interface Summary {
	identity: string | null;
	title: string | null;
	due: string | null;
	standing: string;
	tone: string;
}

interface Sheet { document: string; form: Form; summary: Summary; figures: string }
interface Catalogue { templates: { name: string; title: string }[]; blocks: string[] }
interface Change { path: string; label: string; before: string; after: string }
interface Needs { damaged: boolean; access?: Access; lock?: boolean; doubtful?: boolean }
interface Backup { number: number; state: string; time?: string; serial?: number; calibrated?: string }
interface Reading { unit: string; count: number; mean: number; rms: number; peak: number; warnings: string[] }

interface Sensor {
	name: string;
	urn: string;
	chip: string | null;
	state: string;
	message: string;
	warning: string | null;
	fingerprint: string;
	summary: Summary;
}

interface Port {
	name: string;
	label: string;
	class: number;
	mode: string;
	line: string;
	locked: boolean;
	message: string;
	sensors: Sensor[];
	channels: string[];
}

interface Fit {
	kind: 'mapping' | 'table' | 'response';
	columns: string;
	inputUnit: string;
	outputUnit: string;
	tolerance: number;
	worst: number;
	worstWithoutTable: number | null;
	hysteresis: number | null;
	spread: number | null;
	points: { input: number; output: number; residual: number | null; percent: number | null; readings: number }[];
	warnings: string[];
}

interface Replies {
	start: { catalogue: Catalogue; file: string | null; writable: boolean };
	new: { sheet: Sheet };
	open: { sheet: Sheet };
	set: { sheet: Sheet };
	export: { bytes: string };
	calibrate: { sheet: Sheet; fit: Fit; changes: Change[] };
	report: { html: string };
	load: { sheet?: Sheet; fingerprint: string; message: string };
	plan: { needs: Needs; changes: Change[]; warnings?: string[]; rows?: number };
	write: { backup?: string | null; warnings?: string[]; rows?: number };
	ports: { ports: Port[]; message: string };
	scan: {};
	backups: { list: { backups: Backup[] } };
	glance: { reading: Reading };
}
