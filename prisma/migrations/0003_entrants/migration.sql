-- Each user who has entered a contest becomes an entrant with one member.
ALTER TABLE "Entrant" DROP CONSTRAINT "Entrant_pkey", DROP CONSTRAINT "Entrant_userId_fkey";

INSERT INTO "Entrant" ("contestId", "userId")
SELECT "contestId", "userId" FROM "Submission" WHERE "contestId" IS NOT NULL
EXCEPT SELECT "contestId", "userId" FROM "Entrant";

ALTER TABLE "Entrant"
    ADD COLUMN "id" SERIAL NOT NULL,
    ADD COLUMN "name" TEXT,
    ADD COLUMN "nameKey" TEXT,
    ADD COLUMN "startsAt" TIMESTAMPTZ(3),
    ADD COLUMN "endsAt" TIMESTAMPTZ(3),
    ADD COLUMN "ranked" BOOLEAN NOT NULL DEFAULT true,
    ADD CONSTRAINT "Entrant_pkey" PRIMARY KEY ("id");

UPDATE "Entrant" e SET "name" = u."name", "nameKey" = u."nameKey" FROM "User" u WHERE u."id" = e."userId";

CREATE TABLE "Member" (
    "contestId" INTEGER NOT NULL,
    "userId" INTEGER NOT NULL,
    "entrantId" INTEGER NOT NULL,

    CONSTRAINT "Member_pkey" PRIMARY KEY ("userId","contestId")
);

INSERT INTO "Member" SELECT "contestId", "userId", "id" FROM "Entrant";

ALTER TABLE "Entrant" DROP COLUMN "userId", ALTER COLUMN "name" SET NOT NULL, ALTER COLUMN "nameKey" SET NOT NULL;

ALTER TABLE "Submission" ADD COLUMN "entrantId" INTEGER, ADD COLUMN "finalist" BOOLEAN NOT NULL DEFAULT false;

UPDATE "Submission" s SET "entrantId" = m."entrantId"
FROM "Member" m WHERE m."userId" = s."userId" AND m."contestId" = s."contestId";

-- A final run had chosen the submission with the entrant's newest final attempt.
UPDATE "Submission" SET "finalist" = true WHERE "id" IN (
    SELECT DISTINCT ON (s."entrantId", s."problemId") s."id"
    FROM "Submission" s
    JOIN "Attempt" a ON a."submissionId" = s."id" AND a."scope" = 'final'
    JOIN "Problem" p ON p."id" = s."problemId"
    JOIN "ContestProblem" part ON part."contestId" = s."contestId" AND part."problemId" = s."problemId"
    WHERE a."testSetId" = coalesce(part."testSetId", p."publishedTestSetId")
    ORDER BY s."entrantId", s."problemId", a."id" DESC
);

ALTER TABLE "Contest" DROP COLUMN "revision", ADD COLUMN "hidesProblems" BOOLEAN NOT NULL DEFAULT true;

CREATE UNIQUE INDEX "Entrant_contestId_nameKey_key" ON "Entrant"("contestId", "nameKey");
CREATE UNIQUE INDEX "Entrant_id_contestId_key" ON "Entrant"("id", "contestId");
CREATE INDEX "Member_entrantId_idx" ON "Member"("entrantId");
CREATE INDEX "Submission_entrantId_problemId_idx" ON "Submission"("entrantId", "problemId");

ALTER TABLE "Member" ADD CONSTRAINT "Member_entrantId_contestId_fkey" FOREIGN KEY ("entrantId", "contestId") REFERENCES "Entrant"("id", "contestId") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Member" ADD CONSTRAINT "Member_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Submission" ADD CONSTRAINT "Submission_entrantId_fkey" FOREIGN KEY ("entrantId") REFERENCES "Entrant"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Standings were derived from attempts, and so are cells: the first process to start derives them.
DROP TABLE "Standing", "Board";

CREATE TABLE "Cell" (
    "testSetId" INTEGER NOT NULL,
    "contestId" INTEGER NOT NULL,
    "scope" "Scope" NOT NULL,
    "entrantId" INTEGER NOT NULL,
    "value" JSONB NOT NULL,
    "frozen" JSONB,
    "testScores" JSONB,

    CONSTRAINT "Cell_pkey" PRIMARY KEY ("testSetId","contestId","scope","entrantId")
);

ALTER TABLE "Cell" ADD CONSTRAINT "Cell_testSetId_fkey" FOREIGN KEY ("testSetId") REFERENCES "TestSet"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "changes" (
    "subject" TEXT NOT NULL,
    "item" INTEGER,
    "writer" BIGINT NOT NULL DEFAULT ((pg_current_xact_id())::text)::bigint,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp()
);

CREATE INDEX "changes_writer_idx" ON "changes"("writer");

-- The argument is the subject.
CREATE FUNCTION note_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO "changes" ("subject") VALUES (TG_ARGV[0]);
    RETURN NULL;
END $$;

-- The argument is the column that holds the entrant's id.
CREATE FUNCTION note_entrant_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO "changes" ("subject", "item")
    SELECT DISTINCT 'entrants:' || (version ->> 'contestId'), (version ->> TG_ARGV[0])::integer
    FROM unnest(ARRAY[to_jsonb(OLD), to_jsonb(NEW)]) AS version WHERE version IS NOT NULL;
    RETURN NULL;
END $$;

CREATE TRIGGER "changed" AFTER INSERT OR UPDATE OR DELETE ON "Problem" EXECUTE FUNCTION note_change('catalogue');
CREATE TRIGGER "changed" AFTER INSERT OR UPDATE OR DELETE ON "Contest" EXECUTE FUNCTION note_change('catalogue');
CREATE TRIGGER "changed" AFTER INSERT OR UPDATE OR DELETE ON "ContestProblem" EXECUTE FUNCTION note_change('catalogue');
CREATE TRIGGER "changed" AFTER INSERT OR UPDATE OR DELETE ON "TestSet" FOR EACH ROW EXECUTE FUNCTION note_change('test-sets');
CREATE TRIGGER "changed" AFTER INSERT OR UPDATE OR DELETE ON "Worker" FOR EACH ROW EXECUTE FUNCTION note_change('workers');
CREATE TRIGGER "changed" AFTER INSERT OR UPDATE OR DELETE ON "Entrant" FOR EACH ROW EXECUTE FUNCTION note_entrant_change('id');
CREATE TRIGGER "changed" AFTER INSERT OR UPDATE OR DELETE ON "Member" FOR EACH ROW EXECUTE FUNCTION note_entrant_change('entrantId');
CREATE TRIGGER "changed" AFTER UPDATE OR DELETE ON "User" EXECUTE FUNCTION note_change('logins');
CREATE TRIGGER "changed" AFTER UPDATE OR DELETE ON "Session" EXECUTE FUNCTION note_change('logins');
CREATE TRIGGER "changed" AFTER UPDATE OR DELETE ON "ApiToken" EXECUTE FUNCTION note_change('logins');
CREATE TRIGGER "renamed" AFTER UPDATE OF "name" ON "User" EXECUTE FUNCTION note_change('names');
