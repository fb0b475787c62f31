' Gives the Function Wizard its help. Excel refuses that until a workbook is visible, which at start-up none is.
Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    If NkOnMac() Then Exit Sub
    If Not Described() Then Set host = Application
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    If Described() Then Set host = Nothing
End Sub

Private Function Described() As Boolean
    Dim wasSaved As Boolean

    On Error GoTo refused
    wasSaved = ThisWorkbook.Saved
    NkDescribeFunctions
    ThisWorkbook.Saved = wasSaved
    Described = True
refused:
End Function
