// SPDX-License-Identifier: MIT
/* The property tags that Annex B reserves. */
#include <string.h>

#include "base/text.h"
#include "tdl/template.h"

static const char reserved_tags[] =
	"Sens\0Sens@Ref\0Reffreq\0RefTemp\0Sign\0Direction\0MapMeth\0MinPhysVal\0MaxPhysVal\0"
	"MinElecVal\0MaxElecVal\0GageType\0BridgeType\0GageFactor\0GageTransSens\0GageOffset\0"
	"PoissonCoef\0YoungsMod\0GageArea\0RTDCoef_R0\0RTDCoef_A\0RTDCoef_B\0RTDCoef_C\0"
	"SteinhartA\0SteinhartB\0SteinhartC\0SelfHeating\0TCType\0CJSource\0ElecSigType\0"
	"RespTime\0ACDCCoupling\0SensorImped\0DiscSigType\0DiscSigAmpl\0PulseMeasType\0Gain\0"
	"Filter\0TempCoef\0Prepolarized\0RefPol\0Rin\0Rout\0Cin\0Cmic\0Cstray\0Rleakage\0"
	"MicType\0MicSize\0Resp_Type\0RefPress\0Equi_Vol\0Gate\0ExciteAmplNom\0ExciteAmplMin\0"
	"ExciteAmplMax\0ExciteType\0ExciteCurrentDraw\0ExciteFreqNom\0ExciteFreqMin\0"
	"ExciteFreqMax\0LoopSupplyMin\0LoopSupplyMax\0CalDate\0CalInitials\0CalPeriod\0"
	"CalTable_Domain\0CalPoint_DomainValue\0CalPoint_RangeValue\0CalCurve_Domain\0"
	"CalCurve_PieceStart\0CalCurve_Power\0CalCurve_Coef\0TF_SZ\0TF_SP\0TF_KZr\0TF_KZq\0"
	"TF_KPr\0TF_KPq\0TF_HP_S\0TF_SL\0TF_SZm\0TF_SPm\0PhaseCorrection\0TF_Table_Freq\0"
	"TF_Table_Ampl\0Attached_MfgrID\0Attached_ModelNum\0Attached_VersionLetter\0"
	"Attached_VersionNum\0Attached_SerialNum\0System_MfgrID\0System_ModelNum\0"
	"System_VersionLetter\0System_VersionNum\0System_SerialNum\0Stiffness\0Mass_below\0"
	"Weight\0TestGain\0Passive\0PollFreq\0MeasID\0Ccable\0CableLen\0Appended_TEDS\0"
	"Appended_TEDS_location\0EMBTPL\0DefaultFR\0XML\0TDL_CHKSUM\0user\0"
	"PhysicalParameterType\0MemberIndex\0GroupType\0CoordinateSystem\0";

const char *tdl_reserved_tag(const char *tag, size_t length)
{
	for (const char *known = reserved_tags; *known; known += strlen(known) + 1) {
		if (to_lower(*known) == to_lower(*tag) && text_is(tag, length, known))
			return known;
	}
	return NULL;
}
