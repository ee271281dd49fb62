BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE assignments (
	id TEXT NOT NULL,
	title TEXT NOT NULL,
	description TEXT NOT NULL,
	points JSON NOT NULL,
	opens DATETIME,
	due DATETIME NOT NULL,
	closes DATETIME,
	late_penalty DOUBLE NOT NULL,
	attempts INTEGER,
	counts TEXT NOT NULL,
	feedback TEXT NOT NULL,
	release_answers BOOLEAN NOT NULL,
	CONSTRAINT pk_assignments PRIMARY KEY (id)
);
INSERT INTO "assignments" VALUES('hw1','Homework','Sample data.','[["gauss_solve", 10], ["hand_inverse", 5]]','2026-03-20 12:00:00.000000','2026-03-22 12:00:00.000000','2026-03-25 12:00:00.000000',10.0,3,'best','groups',1);
CREATE TABLE contents (
	submission INTEGER NOT NULL,
	work JSON NOT NULL,
	result JSON,
	CONSTRAINT pk_contents PRIMARY KEY (submission),
	CONSTRAINT fk_contents_submission FOREIGN KEY(submission) REFERENCES submissions (id)
);
INSERT INTO "contents" VALUES(1,'[{"label": "", "text": "import numpy as np\n\ndef gauss_solve(A, b):\n    return b\n"}]','{"exercise": "gauss_solve", "score": 0.0, "status": "failed", "seed": 503605201, "suite_version": 1, "isolated": true, "groups": [{"name": "everyday", "description": "Solves well-conditioned systems.", "weight": 0.4, "passed": false, "message": "x should solve Ax = b, but the relative error is 0.27; at most 1.1e-14 is allowed.", "skipped": false, "failing_input": "A = np.array([[0.7267885443232944]])\nb = np.array([0.5784622106538521])\ngauss_solve(A, b)", "returned": "array([0.578462])", "traceback": null, "printed": null, "cases": [{"label": "A 2\u00d72", "passed": false, "error": 7.276445243166426, "allowed": 4.8586808934579814e-14}, {"label": "A 3\u00d73", "passed": false, "error": 7.015255832690997, "allowed": 8.126193061165626e-14}, {"label": "A 1\u00d71", "passed": false, "error": 0.2732114556767055, "allowed": 1.1102230246251565e-14}, {"label": "A 4\u00d74", "passed": false, "error": 6.105251991877591, "allowed": 1.0044823342092491e-13}, {"label": "A 12\u00d712", "passed": false, "error": 21.53800761951488, "allowed": 2.4255122278717484e-13}]}, {"name": "small pivots", "description": "Stays accurate when a pivot is tiny or zero.", "weight": 0.30000000000000004, "passed": false, "message": "Counts once \u201ceveryday\u201d passes.", "skipped": true, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": []}, {"name": "extreme systems", "description": "Solves systems that are ill-conditioned, or whose entries are all very small or very large.", "weight": 0.1, "passed": false, "message": "Counts once \u201ceveryday\u201d passes.", "skipped": true, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": []}, {"name": "singular", "description": "Raises ValueError for a singular matrix.", "weight": 0.1, "passed": false, "message": "Counts once \u201ceveryday\u201d passes.", "skipped": true, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": []}, {"name": "unchanged arguments", "description": "Leaves its arguments as they were.", "weight": 0.05, "passed": false, "message": "Counts once \u201ceveryday\u201d passes.", "skipped": true, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": []}, {"name": "integer arrays", "description": "Works on arrays of integer type.", "weight": 0.05, "passed": false, "message": "Counts once \u201ceveryday\u201d passes.", "skipped": true, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": []}], "problem": null, "diagnosis": null, "mistake": null, "notes": [], "figure": null}');
INSERT INTO "contents" VALUES(2,'{"inverse": "[-1, -1, 1; 5, 2, -3; 3, 1, -2]"}','{"score": 1.0, "parts": [{"key": "inverse", "label": "$A^{-1}$", "read": "\\begin{pmatrix} -1 & -1 & 1 \\\\ 5 & 2 & -3 \\\\ 3 & 1 & -2 \\end{pmatrix}", "credit": 1.0, "wrong": [], "followed": false, "remark": "Right."}]}');
INSERT INTO "contents" VALUES(3,'[{"label": "", "text": "import numpy as np\n\ndef gauss_solve(A, b):\n    M = np.column_stack([A, b]).astype(float)\n    for k in range(len(M)):\n        p = k + np.argmax(abs(M[k:, k]))\n        if M[p, k] == 0:\n            raise ValueError(\"singular\")\n        M[[k, p]] = M[[p, k]]\n        M[k + 1 :] -= np.outer(M[k + 1 :, k] / M[k, k], M[k])\n    x = np.zeros(len(M))\n    for k in reversed(range(len(M))):\n        x[k] = (M[k, -1] - M[k, k + 1 : -1] @ x[k + 1 :]) / M[k, k]\n    return x\n"}]','{"exercise": "gauss_solve", "score": 1.0, "status": "passed", "seed": 2016111938, "suite_version": 1, "isolated": true, "groups": [{"name": "everyday", "description": "Solves well-conditioned systems.", "weight": 0.4, "passed": true, "message": "All 5 cases pass.", "skipped": false, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": [{"label": "A 2\u00d72", "passed": true, "error": 9.267240361537032e-17, "allowed": 6.9552482455334e-14}, {"label": "A 3\u00d73", "passed": true, "error": 1.1756455215568073e-16, "allowed": 9.788715926860935e-14}, {"label": "A 1\u00d71", "passed": true, "error": 0.0, "allowed": 1.1102230246251565e-14}, {"label": "A 4\u00d74", "passed": true, "error": 9.114179530576048e-17, "allowed": 1.015242540343942e-13}, {"label": "A 12\u00d712", "passed": true, "error": 2.065917520761358e-16, "allowed": 2.328357752109174e-13}]}, {"name": "small pivots", "description": "Stays accurate when a pivot is tiny or zero.", "weight": 0.30000000000000004, "passed": true, "message": "All 15 cases pass.", "skipped": false, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": [{"label": "A 2\u00d72", "passed": true, "error": 0.0, "allowed": 5.148708052415617e-14}, {"label": "A 2\u00d72", "passed": true, "error": 0.0, "allowed": 4.598788092354229e-14}, {"label": "A 2\u00d72", "passed": true, "error": 0.0, "allowed": 3.9043697277213845e-14}, {"label": "A 2\u00d72", "passed": true, "error": 0.0, "allowed": 4.3166145036565306e-14}, {"label": "A 5\u00d75", "passed": true, "error": 7.051603872761518e-17, "allowed": 1.643055838737862e-13}, {"label": "A 5\u00d75", "passed": true, "error": 6.696664704844712e-17, "allowed": 1.6945095465978768e-13}, {"label": "A 6\u00d76", "passed": true, "error": 6.521015872275362e-17, "allowed": 1.3595040297355423e-13}, {"label": "A 6\u00d76", "passed": true, "error": 1.1937455130138273e-16, "allowed": 1.9368003886296473e-13}, {"label": "A 6\u00d76", "passed": true, "error": 1.4305767076677697e-16, "allowed": 4.1962978107038304e-13}, {"label": "A 6\u00d76", "passed": true, "error": 1.9592663476157498e-16, "allowed": 2.7856686434063317e-13}, {"label": "A 4\u00d74", "passed": true, "error": 0.0, "allowed": 4.440892098500626e-14}, {"label": "A 3\u00d73", "passed": true, "error": 0.0, "allowed": 2.323258864888771e-13}, {"label": "A 4\u00d74", "passed": true, "error": 4.274504960520124e-17, "allowed": 1.5644920951685262e-13}, {"label": "A 7\u00d77", "passed": true, "error": 4.641424847693614e-16, "allowed": 7.771561172376099e-13}, {"label": "A 20\u00d720", "passed": true, "error": 5.594050670782056e-16, "allowed": 2.2204460492503127e-12}]}, {"name": "extreme systems", "description": "Solves systems that are ill-conditioned, or whose entries are all very small or very large.", "weight": 0.1, "passed": true, "message": "All 5 cases pass.", "skipped": false, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": [{"label": "A 2\u00d72", "passed": true, "error": 0.0, "allowed": 5.00577677292999e-14}, {"label": "A 5\u00d75", "passed": true, "error": 1.136370615791622e-16, "allowed": 1.0540155933559621e-13}, {"label": "A 2\u00d72", "passed": true, "error": 0.0, "allowed": 4.952733314565839e-14}, {"label": "A 5\u00d75", "passed": true, "error": 2.419716249557086e-16, "allowed": 1.3303405841781103e-13}, {"label": "A 6\u00d76", "passed": true, "error": 1.1220020285320507e-09, "allowed": 6.661338145505499e-06}]}, {"name": "singular", "description": "Raises ValueError for a singular matrix.", "weight": 0.1, "passed": true, "message": "All 6 cases pass.", "skipped": false, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": [{"label": "A 1\u00d71", "passed": true, "error": null, "allowed": null}, {"label": "A 2\u00d72", "passed": true, "error": null, "allowed": null}, {"label": "A 3\u00d73", "passed": true, "error": null, "allowed": null}, {"label": "A 4\u00d74", "passed": true, "error": null, "allowed": null}, {"label": "A 5\u00d75", "passed": true, "error": null, "allowed": null}, {"label": "A 4\u00d74", "passed": true, "error": null, "allowed": null}]}, {"name": "unchanged arguments", "description": "Leaves its arguments as they were.", "weight": 0.05, "passed": true, "message": "No call changed an argument.", "skipped": false, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": []}, {"name": "integer arrays", "description": "Works on arrays of integer type.", "weight": 0.05, "passed": true, "message": "All 2 cases pass.", "skipped": false, "failing_input": null, "returned": null, "traceback": null, "printed": null, "cases": [{"label": "A 2\u00d72", "passed": true, "error": 0.0, "allowed": 7.90481255899111e-14}, {"label": "A 4\u00d74", "passed": true, "error": 1.0188270323832879e-16, "allowed": 1.2952683499865384e-13}]}], "problem": null, "diagnosis": null, "mistake": null, "notes": [], "figure": null}');
INSERT INTO "contents" VALUES(4,'[{"label": "", "text": "import numpy as np\n\ndef gauss_solve(A, b):\n    M = np.column_stack([A, b]).astype(float)\n    for k in range(len(M)):\n        p = k + np.argmax(abs(M[k:, k]))\n        if M[p, k] == 0:\n            raise ValueError(\"singular\")\n        M[[k, p]] = M[[p, k]]\n        M[k + 1 :] -= np.outer(M[k + 1 :, k] / M[k, k], M[k])\n    x = np.zeros(len(M))\n    for k in reversed(range(len(M))):\n        x[k] = (M[k, -1] - M[k, k + 1 : -1] @ x[k + 1 :]) / M[k, k]\n    return x\n"}]',NULL);
CREATE TABLE course (
	secret_check TEXT NOT NULL,
	created_at DATETIME NOT NULL,
	sample_seal TEXT,
	CONSTRAINT pk_course PRIMARY KEY (secret_check)
);
INSERT INTO "course" VALUES('d0c6bf68c6ad33339371bc2a85e6fc0cae1d322dc5c1ea5cc6bb6e34c9bcd7d9','2026-03-20 12:00:00.000000',NULL);
CREATE TABLE drafts (
	person INTEGER NOT NULL,
	item TEXT NOT NULL,
	text JSON NOT NULL,
	saved_at DATETIME NOT NULL,
	CONSTRAINT pk_drafts PRIMARY KEY (person, item),
	CONSTRAINT fk_drafts_person FOREIGN KEY(person) REFERENCES people (number)
);
INSERT INTO "drafts" VALUES(3,'gauss_solve','"# G\u00e1sp\u00e1r''s idea\n"','2026-03-23 12:00:00.000000');
CREATE TABLE extensions (
	assignment TEXT NOT NULL,
	person INTEGER NOT NULL,
	due DATETIME,
	closes DATETIME,
	extra_attempts INTEGER NOT NULL,
	CONSTRAINT pk_extensions PRIMARY KEY (assignment, person),
	CONSTRAINT fk_extensions_assignment FOREIGN KEY(assignment) REFERENCES assignments (id),
	CONSTRAINT fk_extensions_person FOREIGN KEY(person) REFERENCES people (number)
);
INSERT INTO "extensions" VALUES('hw1',3,'2026-03-23 12:00:00.000000',NULL,1);
CREATE TABLE grade_log (
	id INTEGER NOT NULL,
	time DATETIME NOT NULL,
	actor TEXT NOT NULL,
	action TEXT NOT NULL,
	assignment TEXT NOT NULL,
	student TEXT,
	item TEXT,
	"before" DOUBLE,
	"after" DOUBLE,
	comment TEXT NOT NULL,
	CONSTRAINT pk_grade_log PRIMARY KEY (id)
);
INSERT INTO "grade_log" VALUES(1,'2026-03-20 12:00:00.000000','teacher','extension','hw1','bo',NULL,NULL,NULL,'due: Sun 22 Mar 2026, 13:00 CET → Mon 23 Mar 2026, 13:00 CET; attempts: 3 → 4');
INSERT INTO "grade_log" VALUES(2,'2026-03-23 12:00:00.000000','teacher','override','hw1','bo','hand_inverse',NULL,2.5,'Done on paper');
CREATE TABLE jobs (
	submission INTEGER NOT NULL,
	turn INTEGER NOT NULL,
	tries INTEGER NOT NULL,
	lease TEXT,
	not_before DATETIME,
	problem TEXT,
	CONSTRAINT pk_jobs PRIMARY KEY (submission),
	CONSTRAINT fk_jobs_submission FOREIGN KEY(submission) REFERENCES submissions (id)
);
INSERT INTO "jobs" VALUES(4,0,0,NULL,NULL,NULL);
CREATE TABLE overrides (
	assignment TEXT NOT NULL,
	person INTEGER NOT NULL,
	item TEXT NOT NULL,
	points DOUBLE NOT NULL,
	comment TEXT NOT NULL,
	CONSTRAINT pk_overrides PRIMARY KEY (assignment, person, item),
	CONSTRAINT fk_overrides_assignment FOREIGN KEY(assignment) REFERENCES assignments (id),
	CONSTRAINT fk_overrides_person FOREIGN KEY(person) REFERENCES people (number)
);
INSERT INTO "overrides" VALUES('hw1',3,'hand_inverse',2.5,'Done on paper');
CREATE TABLE people (
	number INTEGER NOT NULL,
	id TEXT NOT NULL,
	id_key TEXT NOT NULL,
	name TEXT NOT NULL,
	email TEXT NOT NULL,
	section TEXT NOT NULL,
	other_ids JSON NOT NULL,
	role TEXT NOT NULL,
	active BOOLEAN NOT NULL,
	password_hash TEXT,
	CONSTRAINT pk_people PRIMARY KEY (number),
	CONSTRAINT uq_people_id_key UNIQUE (id_key)
);
INSERT INTO "people" VALUES(1,'teacher','teacher','Sample Teacher','','','{}','instructor',1,NULL);
INSERT INTO "people" VALUES(2,'ada','ada','Gáspár Sample','','A','{"username": "ada", "student_id": "0012345"}','student',1,'$argon2id$v=19$m=19456,t=2,p=1$G2Nu+KxvZU7JiyK7Cizq0g$elRkXSR6ADUc8a1+iEe1Gu2v/tmU3WlGVR7WwsL16mQ');
INSERT INTO "people" VALUES(3,'bo','bo','=1+1','','B','{"username": "bo", "student_id": "0012346"}','student',1,NULL);
CREATE TABLE submissions (
	id INTEGER NOT NULL,
	person INTEGER NOT NULL,
	assignment TEXT,
	item TEXT NOT NULL,
	token TEXT NOT NULL,
	submitted_at DATETIME NOT NULL,
	seed BIGINT NOT NULL,
	suite_version BIGINT NOT NULL,
	status TEXT NOT NULL,
	graded_at DATETIME,
	score DOUBLE,
	mistake TEXT,
	diagnosis TEXT,
	CONSTRAINT pk_submissions PRIMARY KEY (id),
	CONSTRAINT fk_submissions_assignment FOREIGN KEY(assignment) REFERENCES assignments (id),
	CONSTRAINT fk_submissions_person FOREIGN KEY(person) REFERENCES people (number),
	CONSTRAINT uq_submissions_person_token UNIQUE (person, token)
);
INSERT INTO "submissions" VALUES(1,2,'hw1','gauss_solve','75ddeca6c88a72e8bd90a0ab8c51e78e60ea67c258d4049ac0a724203c3e2aeb','2026-03-20 12:00:00.000000',503605201,1,'graded','2026-03-20 12:00:00.000000',0.0,NULL,NULL);
INSERT INTO "submissions" VALUES(2,2,'hw1','hand_inverse','hw1 hand_inverse 0','2026-03-20 12:00:00.000000',7297280,1,'graded',NULL,1.0,NULL,NULL);
INSERT INTO "submissions" VALUES(3,2,'hw1','gauss_solve','a49185a868bdef7f9fafb90b6e1effc5d203b5218eb981d894cd7c2801221802','2026-03-23 12:00:00.000000',2016111938,1,'graded','2026-03-23 12:00:00.000000',1.0,NULL,NULL);
INSERT INTO "submissions" VALUES(4,3,'hw1','gauss_solve','8f22819c8f7f362fdf806acda175327cdda6296cb49d19fcfbbada42229b2af1','2026-03-23 12:00:00.000000',731256111,1,'queued',NULL,NULL,NULL,NULL);
CREATE TABLE throttle (
	id INTEGER NOT NULL,
	"key" TEXT NOT NULL,
	expires_at DATETIME NOT NULL,
	CONSTRAINT pk_throttle PRIMARY KEY (id)
);
INSERT INTO "throttle" VALUES(1,'submissions:2','2026-03-23 12:01:00.000000');
INSERT INTO "throttle" VALUES(2,'submissions:3','2026-03-23 12:01:00.000000');
CREATE TABLE tokens (
	digest TEXT NOT NULL,
	person INTEGER NOT NULL,
	purpose TEXT NOT NULL,
	expires_at DATETIME NOT NULL,
	CONSTRAINT pk_tokens PRIMARY KEY (digest),
	CONSTRAINT fk_tokens_person FOREIGN KEY(person) REFERENCES people (number)
);
INSERT INTO "tokens" VALUES('73eae9e76f4da74af960a9825ef4561f008d3d9a043b0c26f9dff8a30504d720',1,'invitation','2026-04-19 12:00:00.000000');
INSERT INTO "tokens" VALUES('a40f06bc63cb97beba2d9c642e85073d64fbfc2d550398d51a7b436de1f785e7',2,'sign-in','2026-04-19 12:00:00.000000');
CREATE INDEX ix_throttle_expires_at ON throttle (expires_at);
CREATE INDEX ix_throttle_key ON throttle ("key");
CREATE INDEX ix_submissions_graded_at ON submissions (graded_at);
CREATE INDEX ix_submissions_grades ON submissions (assignment, person, item, submitted_at, score);
CREATE INDEX ix_submissions_status ON submissions (status);
CREATE INDEX ix_tokens_person ON tokens (person);
COMMIT;
