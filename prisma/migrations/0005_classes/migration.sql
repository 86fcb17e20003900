-- AlterEnum
ALTER TYPE "Role" ADD VALUE 'organiser';

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "creatorId" INTEGER,
ADD COLUMN     "ranked" BOOLEAN NOT NULL DEFAULT true;

-- AlterTable
ALTER TABLE "Problem" ADD COLUMN     "ownerId" INTEGER,
ADD COLUMN     "tags" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "Submission" ADD COLUMN     "ignored" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Contest" ADD COLUMN     "allowsVirtual" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "dueAt" TIMESTAMPTZ(3),
ADD COLUMN     "groupId" INTEGER,
ADD COLUMN     "latePercent" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "ownerId" INTEGER,
ADD COLUMN     "sharesRanks" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "windowMinutes" INTEGER;

-- AlterTable
ALTER TABLE "ContestProblem" ADD COLUMN     "gradeFrom" DECIMAL,
ADD COLUMN     "gradeTo" DECIMAL;

-- AlterTable
ALTER TABLE "Entrant" ADD COLUMN     "affiliation" TEXT,
ADD COLUMN     "division" TEXT,
ADD COLUMN     "dueAt" TIMESTAMPTZ(3),
ADD COLUMN     "extraMinutes" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "finalRunAt" TIMESTAMPTZ(3),
ADD COLUMN     "virtual" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Identity" (
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "userId" INTEGER NOT NULL,

    CONSTRAINT "Identity_pkey" PRIMARY KEY ("issuer","subject")
);

-- CreateTable
CREATE TABLE "Group" (
    "id" SERIAL NOT NULL,
    "slug" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "ownerId" INTEGER,
    "joinCode" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Group_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Enrolment" (
    "groupId" INTEGER NOT NULL,
    "userId" INTEGER NOT NULL,
    "fullName" TEXT,
    "email" TEXT,
    "externalId" TEXT,

    CONSTRAINT "Enrolment_pkey" PRIMARY KEY ("groupId","userId")
);

-- CreateTable
CREATE TABLE "Editorial" (
    "problemId" INTEGER NOT NULL,
    "text" TEXT NOT NULL,

    CONSTRAINT "Editorial_pkey" PRIMARY KEY ("problemId")
);

-- CreateIndex
CREATE INDEX "Identity_userId_idx" ON "Identity"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Group_slug_key" ON "Group"("slug");

-- CreateIndex
CREATE UNIQUE INDEX "Group_joinCode_key" ON "Group"("joinCode");

-- CreateIndex
CREATE INDEX "Enrolment_userId_idx" ON "Enrolment"("userId");

-- AddForeignKey
ALTER TABLE "User" ADD CONSTRAINT "User_creatorId_fkey" FOREIGN KEY ("creatorId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Identity" ADD CONSTRAINT "Identity_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Group" ADD CONSTRAINT "Group_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Enrolment" ADD CONSTRAINT "Enrolment_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Enrolment" ADD CONSTRAINT "Enrolment_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Problem" ADD CONSTRAINT "Problem_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Editorial" ADD CONSTRAINT "Editorial_problemId_fkey" FOREIGN KEY ("problemId") REFERENCES "Problem"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Contest" ADD CONSTRAINT "Contest_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Contest" ADD CONSTRAINT "Contest_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER "changed" AFTER INSERT OR UPDATE OR DELETE ON "Editorial" EXECUTE FUNCTION note_change('catalogue');
CREATE TRIGGER "changed" AFTER INSERT OR UPDATE OR DELETE ON "Group" EXECUTE FUNCTION note_change('groups');
CREATE TRIGGER "changed" AFTER INSERT OR UPDATE OR DELETE ON "Enrolment" EXECUTE FUNCTION note_change('groups');
-- The practice boards are read again after a change of subject 'names'.
CREATE TRIGGER "unranked" AFTER UPDATE OF "ranked" OR DELETE ON "User" EXECUTE FUNCTION note_change('names');

-- Cells gain the minutes that first solves need. The next start derives them again.
DELETE FROM "Cell";
